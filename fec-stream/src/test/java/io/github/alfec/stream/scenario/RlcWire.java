package io.github.alfec.stream.scenario;

import io.github.alfec.Codes;
import io.github.alfec.GeneratorGraph;
import io.github.alfec.Spec;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads RFC 8681's datagrams for the oracles. Its coefficients are the block code's. */
public record RlcWire(int symbolSize, int field) {
  public static RlcWire of(String framing) {
    Spec spec = Spec.parse(framing);
    return new RlcWire(
        spec.integer("symbol", 1, 65_535), spec.has("field") ? spec.integer("field", 1, 8) : 8);
  }

  /** Returns the ESIs of a source packet. */
  public List<Long> symbols(ByteBuffer source) {
    int first = source.getInt(source.limit() - 4);
    return java.util.stream.LongStream.range(
            0, (source.limit() - 4 + 3 + symbolSize - 1) / symbolSize)
        .mapToObj(i -> (long) (int) (first + i))
        .toList();
  }

  /** Returns the ESIs that some packets have or determine. */
  public Set<Long> determined(List<ByteBuffer> sources, List<ByteBuffer> repair) {
    Set<Long> known = new HashSet<>();
    sources.forEach(source -> known.addAll(symbols(source)));
    LinearSystem system = new LinearSystem();
    Map<Character, GeneratorGraph> graphs = new HashMap<>();
    for (ByteBuffer in : repair) {
      int count = in.getChar(2) & 4095;
      GeneratorGraph graph =
          graphs.computeIfAbsent(
              in.getChar(2),
              both ->
                  Codes.of("rlc:k=" + count + ",field=" + field + ",density=" + (both >> 12))
                      .graph());
      for (int s = 0; s < (in.limit() - 8) / symbolSize; s++) {
        Map<Long, Integer> row = new HashMap<>();
        for (int i = 0; i < count; i++) {
          int wrapped = in.getInt(4) + i;
          long esi = wrapped;
          if (!known.contains(esi)) {
            row.put(esi, graph.coefficient(count + in.getChar(0) + s, i));
          }
        }
        system.add(row);
      }
    }
    known.addAll(system.determined());
    return known;
  }
}
