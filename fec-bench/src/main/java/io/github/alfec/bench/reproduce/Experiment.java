package io.github.alfec.bench.reproduce;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One table or claim.
 *
 * @param name what {@code fec reproduce} calls it
 * @param title what it measures
 * @param body runs it
 */
public record Experiment(String name, String title, Experiment.Body body) {
  /** The work of an experiment. */
  @FunctionalInterface
  public interface Body {
    /** Measures, and records the figures. */
    void run(Lab lab) throws IOException;
  }

  /** A program that the experiment needs is absent. */
  public static final class UnavailableException extends IOException {
    private static final long serialVersionUID = 1;

    UnavailableException(String message, Throwable cause) {
      super(message, cause);
    }
  }

  /** Lists them all. */
  public static List<Experiment> all() {
    return List.of(
        new Experiment(
            "repair-delay",
            "How long a lost packet waits, with a block code and with a sliding window.",
            Calls::delay),
        new Experiment(
            "elimination",
            "What a WebRTC receiver gains by eliminating, at 48 packets and 12 masks.",
            Calls::elimination),
        new Experiment(
            "soliton",
            "The robust soliton's constants at k=10000, c=0.2, delta=0.05.",
            Fountains::soliton),
        new Experiment(
            "lt-overhead",
            "Mean overhead to finish of lt with its defaults, over 200 graphs.",
            Fountains::overhead),
        new Experiment(
            "degree-one-bound",
            "The bound on the degree-1 share at k=2000, 16% overhead and 50% loss.",
            Fountains::bound),
        new Experiment(
            "nrlt",
            "Symbol loss at k=2000, 16% overhead and 50% loss, with peeling.",
            Fountains::nonRepetitive),
        new Experiment(
            "tuner",
            "The tuner from c=0.1 at k=2000, on 600 blocks; symbol loss of its result at 16%"
                + " overhead.",
            Fountains::tuner),
        new Experiment(
            "uep",
            "uep:classes=400/3400,share=0.125/0.875 at 10% overhead and 50% loss, with peeling.",
            Fountains::unequal),
        new Experiment(
            "sec-two-checks",
            "Table 2.1 of the NEC thesis: k=10, n=12, all 66 pairs of losses.",
            SecTables::twoChecks),
        new Experiment(
            "sec-degree",
            "Tables 2.2 and 2.3 of the NEC thesis: random checks at k=100, with peeling.",
            SecTables::degrees),
        new Experiment(
            "sec-polynomials",
            "The maxima of the polynomials in Table 2.4 of the NEC thesis.",
            SecTables::polynomials),
        new Experiment(
            "nec",
            "Table B.1 of the NEC thesis: % of sources delivered, with elimination and exact loss"
                + " counts.",
            NecTables::recovery),
        new Experiment(
            "nec-overload",
            "% of class 1 delivered when the losses exceed the checks.",
            NecTables::overload),
        new Experiment(
            "xor-counts",
            "Table 3.1 of the NEC thesis: symbol operations to encode a block, taking n=1.05k.",
            NecTables::xorCounts),
        new Experiment(
            "ldgm",
            "% of lost sources recovered at k=80, n=100 on Gilbert channels, over 50 matrices.",
            Bursts::table),
        new Experiment(
            "ldgm-channels",
            "% of lost sources recovered on the LDGM paper's 24 channels, and the planner's"
                + " choice.",
            Bursts::channels),
        new Experiment(
            "staircase",
            "Mean overhead of staircase at k=1024, n=1536, in random order.",
            Bursts::staircase),
        new Experiment(
            "prs",
            "Message throughput of partial Reed-Solomon at k=88, n=100.",
            PartialCodes::throughput),
        new Experiment(
            "prs-order",
            "The best order-2 code against the best order-1 code at k=88, n=100.",
            PartialCodes::order),
        new Experiment(
            "prs-degradation",
            "Throughput at k=88, n=100 by the number of losses in a block.",
            PartialCodes::degradation),
        new Experiment(
            "density",
            "The best number of edges in a binary code with n=10, by the number of losses.",
            Density::run),
        new Experiment(
            "adaptive",
            "Throughput at k=88, n=100 as the loss drifts from 5% to 20%, with a report after each"
                + " block.",
            Adaptation::run),
        new Experiment(
            "ts-ranks",
            "Packets of an MPEG-2 clip that stay lost, with 10% redundancy and 15% datagram loss.",
            Ranks::run),
        new Experiment(
            "picture",
            "PSNR in dB of an MPEG-2 clip after datagram loss, at the same bytes on the wire.",
            Picture::run));
  }

  /** Finds one by name. */
  public static Experiment named(String name) {
    return all().stream()
        .filter(experiment -> experiment.name.equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "unknown experiment '"
                        + name
                        + "'; they are "
                        + all().stream().map(Experiment::name).collect(Collectors.joining(", "))));
  }
}
