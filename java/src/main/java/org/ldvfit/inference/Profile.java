package org.ldvfit.inference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.LikelihoodModel;
import org.ldvfit.optim.Differences;
import org.ldvfit.optim.Method;
import org.ldvfit.optim.Minimizer;
import org.ldvfit.optim.Minimum;
import org.ldvfit.optim.Objective;
import org.ldvfit.optim.Search;
import org.ldvfit.optim.Settings;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/**
 * Profile likelihoods: the highest likelihood that is left when one coefficient is held at a value.
 * Distances are measured by the root of the likelihood-ratio statistic, which for a quadratic
 * log-likelihood is the distance in standard errors. A simulated likelihood keeps its draws.
 */
public final class Profile {
  /** The root of the statistic is found to within this before the last, linear, correction. */
  private static final double ROOT_TOLERANCE = 0.01;

  /** Steps that double this often without reaching the cutoff mean that it is never reached. */
  private static final int MOST_POINTS = 60;

  /** A gap in the root, across a bracket that has closed, that no true profile has. */
  private static final double JUMP = 0.1;

  /** This many times as far out as the Wald interval's end, the first curvature misleads. */
  private static final double FAR = 2;

  private static final int MOST_ITERATIONS = 100;

  /** A step covers at most this share of the way to the end of the coefficient's range. */
  private static final double MOST_OF_THE_WAY = 0.95;

  /** Within this share of its first distance from the end of a range, a value is at that end. */
  private static final double AT_END = 5e-4;

  private static final int QUICK_ITERATIONS = 6;
  private static final double NEAREST_END = 1.645;
  private static final double NEARLY_QUADRATIC = 2.05;
  private static final double FARTHEST_END = 2.326;

  private final LikelihoodModel model;
  private final Work work;
  private final List<Peak> peaks = new ArrayList<>();
  private final double least;

  /** A local maximum, with the point just inside any boundary from which its searches start. */
  private record Peak(
      Objective objective,
      double[] coefficients,
      double[] inside,
      double height,
      double[][] curvature) {}

  /** The log-likelihood lost, against the highest maximum, with a coefficient at a value. */
  public record Point(double value, double loss) {}

  /** One coefficient's profile, with the ends of its interval. An end that was not found is NaN. */
  public record Trace(List<Point> points, double low, double high) {}

  /** Takes the coefficients at each known maximum, the highest first. */
  public Profile(LikelihoodModel model, List<double[]> maxima, Work work) {
    this.model = model;
    this.work = work;
    for (double[] coefficients : maxima) {
      peaks.add(climb(coefficients));
    }
    least = peaks.stream().mapToDouble(Peak::height).min().orElseThrow();
  }

  /**
   * The maximum of the very function that is profiled, which the fit's own draws may have missed.
   */
  private Peak climb(double[] coefficients) {
    double[] start = model.toWorking(coefficients);
    Objective objective = model.objective(model.weights(), start, work);
    double[][] known = objective.evaluate(start, Objective.Need.HESSIAN).hessian();
    double[][] hessian = known == null ? Differences.hessian(objective, start) : known;
    if (!Vectors.isFinite(hessian)) {
      throw new Refusal(
          "The likelihood cannot be profiled, as it is not finite near the estimate.");
    }
    // A ridge keeps the first steps short in a direction that the data say nothing about.
    double[][] curvature =
        Symmetric.plus(
            Symmetric.inverse(Symmetric.inverse(hessian)),
            1e-3,
            Symmetric.diagonal(start.length, 1));
    Settings settings =
        Settings.of(Method.BFGS, Search.BACKTRACK).withTolerance(1e-6).withMaxStep(2);
    Minimum minimum = Minimizer.minimize(objective, start, curvature, settings, work);
    return new Peak(objective, coefficients, start, minimum.value(), curvature);
  }

  /**
   * Follows a coefficient out to both sides of every maximum within the cutoff. If those lie apart,
   * the interval spans the gap between them.
   *
   * @param cutoff the root of the statistic at the interval's ends
   * @param stride the most that one step should add to that root
   */
  public Trace trace(int coefficient, double cutoff, double stride) {
    List<Point> points = new ArrayList<>();
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (Peak peak : peaks) {
      if (root(peak.height) < cutoff) {
        points.add(new Point(peak.coefficients[coefficient], peak.height - least));
        low = Math.min(low, new Walk(peak, coefficient, -1, points).toCutoff(cutoff, stride));
        high = Math.max(high, new Walk(peak, coefficient, 1, points).toCutoff(cutoff, stride));
      }
    }
    points.sort(Comparator.comparingDouble(Point::value));
    return new Trace(points, low, high);
  }

  /**
   * Whether a value is near enough to an end of the 95% interval: one at which the tail beyond it
   * holds between 1% and 5%. It takes a few steps at most, and none if the first guess agrees.
   */
  public boolean confirms(int coefficient, double value) {
    Peak peak = peaks.get(0);
    for (int steps : new int[] {0, QUICK_ITERATIONS}) {
      double root =
          start(peak, coefficient)
              .moveTo(value, coefficient, model, peak.objective, steps, work)
              .map(found -> root(found.height()))
              .orElse(Double.POSITIVE_INFINITY);
      // A search can only lower the root, and seldom by much when it is nearly right already.
      if (root < (steps == 0 ? NEARLY_QUADRATIC : FARTHEST_END)) {
        return root > NEAREST_END;
      }
    }
    return false;
  }

  private static HeldMaximum start(Peak peak, int coefficient) {
    return new HeldMaximum(
        peak.coefficients[coefficient], peak.inside, peak.height, 0, peak.curvature, true);
  }

  private double root(double height) {
    return Math.sqrt(2 * Math.max(height - least, 0));
  }

  /** The search for one end of an interval. */
  private final class Walk {
    private final Peak peak;
    private final int coefficient;
    private final int side;
    private final List<Point> points;

    /** The end of the coefficient's range on this side. */
    private final double end;

    /** The farthest maximum inside the interval. */
    private HeldMaximum inner;

    /** The nearest value that is known to lie outside it. */
    private double outer;

    private boolean crossed;
    private boolean outerReached;
    private boolean reopened;

    Walk(Peak peak, int coefficient, int side, List<Point> points) {
      this.peak = peak;
      this.coefficient = coefficient;
      this.side = side;
      this.points = points;
      end =
          model
              .layout()
              .parameters()
              .get(coefficient)
              .range()
              .link()
              .fromLine(side * Double.POSITIVE_INFINITY);
      inner = start(peak, coefficient);
      outer = end;
    }

    double toCutoff(double cutoff, double stride) {
      double[] gradient = model.report(peak.inside).gradient(coefficient);
      double error = Math.sqrt(Symmetric.quadratic(Symmetric.inverse(peak.curvature), gradient));
      double estimate = inner.value();
      double step =
          Math.max(error, 1e-4 * Math.abs(estimate) * (Double.isFinite(end) ? 1 : 0)) * stride;
      double next = estimate + side * step;
      for (int count = 0; count < MOST_POINTS; count++) {
        double room = Math.abs(outer - inner.value());
        double first = Double.isFinite(end) ? Math.abs(end - estimate) : Math.abs(outer - estimate);
        if (!crossed
            && Double.isFinite(room)
            && room <= AT_END * Math.max(Math.min(first, 1e3 * error), error)) {
          return nearEnd();
        }
        next = withinBracket(next, room);
        work.report("profile of coefficient " + (coefficient + 1));
        Optional<HeldMaximum> found =
            inner.moveTo(next, coefficient, model, peak.objective, MOST_ITERATIONS, work);
        if (found.isEmpty()) {
          outer = next;
          continue;
        }
        HeldMaximum held = found.get();
        if (root(held.height()) > cutoff - JUMP
            && Math.abs(next - estimate) > FAR * cutoff * error) {
          held = held.polished(coefficient, model, peak.objective, work);
        }
        points.add(new Point(next, held.height() - least));
        double root = root(held.height());
        // The change in the value that adds one to the root; not positive where the profile rises.
        double pace = root / (side * held.slope());
        if (Math.abs(root - cutoff) < ROOT_TOLERANCE && pace > 0) {
          return held.reached() ? next + side * pace * (cutoff - root) : Double.NaN;
        }
        if (root < cutoff) {
          step = Math.abs(next - inner.value());
          inner = held;
        } else {
          outer = next;
          crossed = true;
          outerReached = held.reached();
        }
        double wanted = pace * Math.min(cutoff - root, stride);
        next += side * (pace > 0 ? Math.min(wanted, 2 * step) : root < cutoff ? 2 * step : 0);
        if (crossed && Math.abs(outer - inner.value()) < 1e-6 * error) {
          if (root(inner.height()) > cutoff - JUMP) {
            return outerReached ? inner.value() : Double.NaN;
          }
          // A profile is continuous, so the search outside had found a lower maximum. Walk on.
          outer = end;
          crossed = false;
          reopened = true;
          step = Math.abs(inner.value() - estimate);
          next = inner.value() + side * step;
        }
      }
      return Double.isInfinite(outer) && !reopened ? outer : Double.NaN;
    }

    /** A proposal that would leave the bracket is replaced by a point within it. */
    private double withinBracket(double proposal, double room) {
      double distance = side * (proposal - inner.value());
      if (distance > 0 && distance < room * (crossed ? 1 : MOST_OF_THE_WAY)) {
        return proposal;
      }
      return inner.value() + side * room * (outer == end ? MOST_OF_THE_WAY : 0.5);
    }

    /** Where the model ran out of values. A floor may keep it just short of the range's own end. */
    private double nearEnd() {
      double value = inner.value();
      if (Double.isFinite(end) && (outer == end || Math.abs(end - value) < 5e-3 * Math.abs(end))) {
        return end;
      }
      return Math.abs(value) < 2 * Math.abs(outer - value) ? 0 : Double.isFinite(end) ? value : end;
    }
  }
}
