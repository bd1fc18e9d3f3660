package org.ldvfit.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

@Timeout(60)
class JobTest {
  /** Does what its input says. */
  static final class Obedient implements Routine {
    @Override
    public Bundle run(Bundle input, Work work) {
      String order = input.string("order");
      while (order.equals("spin")) {
        work.report("spinning");
      }
      return switch (order) {
        case "refuse" -> throw new Refusal("Too many classes.");
        case "fill" -> throw new OutOfMemoryError();
        case "break" -> throw new IllegalStateException("broken");
        case "overflow" -> throw new StackOverflowError();
        default -> new Bundle().put("threads", work.threads());
      };
    }
  }

  private static Job started(String order) {
    Job job = new Job(3);
    job.input().put("order", order);
    job.start("JobTest$Obedient");
    return job;
  }

  @Test
  void closingFreesTheResult() throws Exception {
    Job job = started("answer");
    assertTrue(job.await(Integer.MAX_VALUE));
    assertEquals("done", job.outcome());
    assertEquals(3, job.output().integer("threads"));
    assertEquals(0, job.input().names().length);
    job.close();
    assertEquals(0, job.output().names().length);
  }

  @ParameterizedTest
  @CsvSource({
    "refuse, refused, Too many classes.",
    "fill, memory, ''",
    "break, failed, broken in run",
    "overflow, failed, StackOverflowError in run"
  })
  void everyFailureBecomesAnOutcome(String order, String outcome, String message) throws Exception {
    Job job = started(order);
    assertTrue(job.await(Integer.MAX_VALUE));
    assertEquals(outcome, job.outcome());
    assertEquals(message, job.message());
  }

  @Test
  void closingStopsRunningWork() throws Exception {
    Job job = started("spin");
    while (!job.status().equals("spinning")) {
      assertFalse(job.await(1));
    }
    assertEquals("running", job.outcome());
    job.close();
    assertTrue(job.await(Integer.MAX_VALUE));
    assertEquals("cancelled", job.outcome());
  }

  @Test
  void closingBeforeTheStartFreesTheInput() {
    Job job = new Job(1);
    job.input().put("half", "written");
    job.close();
    assertEquals(0, job.input().names().length);
  }
}
