package org.ldvfit.work;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkTest {
  @ParameterizedTest
  @CsvSource({"1, 1000", "2, 1000", "7, 1000", "7, 3", "2, 0"})
  void everyTaskRunsOnce(int threads, int count) {
    AtomicIntegerArray runs = new AtomicIntegerArray(count + 1);
    new Work(threads).forEach(count, runs::incrementAndGet);
    for (int i = 0; i <= count; i++) {
      assertEquals(i < count ? 1 : 0, runs.get(i));
    }
  }

  @Test
  void threadsRunTogetherEachWithItsOwnScratch() {
    Phaser meeting = new Phaser(3);
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    new Work(3)
        .forEach(
            3,
            Thread::currentThread,
            (owner, index) -> {
              assertSame(Thread.currentThread(), owner);
              threads.add(owner);
              meeting.arriveAndAwaitAdvance();
            });
    assertEquals(3, threads.size());
  }

  @Test
  void failuresOfOtherThreadsReachTheCallerAsTheyAre() {
    Refusal refusal = new Refusal("No.");
    Runnable refuse =
        () -> {
          throw refusal;
        };
    Runnable fill =
        () -> {
          throw new OutOfMemoryError();
        };
    assertSame(refusal, assertThrows(Refusal.class, () -> onAnotherThread(refuse)));
    assertThrows(OutOfMemoryError.class, () -> onAnotherThread(fill));
  }

  private static void onAnotherThread(Runnable task) {
    Thread caller = Thread.currentThread();
    Phaser meeting = new Phaser(2);
    new Work(2)
        .forEach(
            2,
            index -> {
              meeting.arriveAndAwaitAdvance();
              if (Thread.currentThread() != caller) {
                task.run();
              }
            });
  }

  @Test
  void cancellingSkipsTheRemainingTasks() {
    Work work = new Work(1);
    AtomicInteger runs = new AtomicInteger();
    Runnable cancelAtFive =
        () -> {
          if (runs.incrementAndGet() == 5) {
            work.cancel();
          }
        };
    assertThrows(CancellationException.class, () -> work.forEach(100, i -> cancelAtFive.run()));
    assertEquals(5, runs.get());
  }

  @Test
  void nestedWorkHasOneThreadIsSilentAndStopsWithItsRoot() {
    Work work = new Work(4);
    Work nested = work.nested().nested();
    work.report("outer");
    nested.report("inner");
    assertEquals("outer", work.status());
    assertEquals(1, nested.threads());
    work.cancel();
    assertThrows(CancellationException.class, nested::check);
  }

  @Test
  void backgroundThreadsNeverKeepTheProcessAlive() {
    Work.inBackground(() -> assertTrue(Thread.currentThread().isDaemon())).join();
  }

  @Test
  void needsAThread() {
    assertThrows(IllegalArgumentException.class, () -> new Work(0));
  }
}
