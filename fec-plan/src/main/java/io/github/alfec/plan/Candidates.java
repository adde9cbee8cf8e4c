package io.github.alfec.plan;

import io.github.alfec.Code;
import io.github.alfec.Codec;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The specs worth trying for a block size, from every installed codec. */
final class Candidates {
  private Candidates() {}

  /** Tells whether a code is only plain Reed-Solomon under another name. */
  static boolean isDisguised(Code code) {
    return code.spec().startsWith("prs:") && code.classSizes().size() == 1;
  }

  static List<String> of(Codec codec, int k, int n, double loss) {
    String head = codec.name() + ":k=" + k + ",n=" + n;
    String tuned = head + ",loss=" + String.format(Locale.ROOT, "%.3f", Math.min(0.99, loss));
    int checks = n - k;
    Stream<String> specs =
        switch (codec.name()) {
          case "rs" -> depths(k, n).mapToObj(depth -> head + ",matrix=cauchy,interleave=" + depth);
          case "prs" ->
              Stream.concat(
                  Stream.of(tuned),
                  IntStream.range(1, 10).mapToObj(tenths -> head + ",protect=" + k * tenths / 10));
          case "ldgm" -> IntStream.of(1, 2, 3, 4, 5, 7).mapToObj(weight -> head + ",wc=" + weight);
          case "ldbogm" ->
              Stream.of(
                      ",search=paper",
                      ",wc=2",
                      ",wc=3",
                      ",wc=3,seed=2",
                      ",wc=3,seed=3",
                      ",wc=4",
                      ",wc=5")
                  .map(head::concat);
          case "staircase" -> IntStream.of(2, 3, 5, 7).mapToObj(weight -> head + ",n1=" + weight);
          case "sec" ->
              Stream.concat(
                  Stream.of(tuned),
                  IntStream.of(2, 3, 5, 8, 16).mapToObj(part -> head + ",degree=" + k / part));
          case "nec" ->
              Stream.of(
                  tuned, tuned + ",layout=systematic", tuned + ",layout=systematic,classes=" + k);
          case "raptorq", "masks" -> Stream.of(head);
          // At full density it is Reed-Solomon, but for a block that fails once in 256.
          case "rlc" -> Stream.of(n > 255 ? head : head + ",density=7");
          case "lt" -> Stream.of(head, head + ",c=0.1");
          case "uep" ->
              Stream.of("uep:classes=" + k / 4 + "/" + (k - k / 4) + ",share=0.3/0.7,n=" + n);
          case "cop3" ->
              IntStream.rangeClosed(1, Math.min(k, 255))
                  .filter(columns -> k % columns == 0)
                  .boxed()
                  .flatMap(columns -> grids(columns, k / columns, checks));
          default -> Stream.of(head, codec.name() + ":k=" + k);
        };
    return specs.toList();
  }

  private static IntStream depths(int k, int n) {
    int least = (n + 254) / 255;
    int checks = n - k;
    return IntStream.concat(
            IntStream.range(least, least + 12),
            IntStream.rangeClosed(1, 8).map(each -> checks / each))
        .filter(depth -> depth >= least)
        .distinct();
  }

  private static Stream<String> grids(int columns, int rows, int checks) {
    String head = "cop3:columns=" + columns + ",rows=" + rows + ",parity=";
    return columns + rows <= checks
        ? Stream.of(head + "both")
        : columns <= checks ? Stream.of(head + "columns") : Stream.empty();
  }
}
