package io.github.alfec.bench.speed;

import io.github.alfec.cli.report.Table;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** Reed-Solomon beside its peers: blocks beside ISA-L and Hadoop, and long shards beside ISA-L. */
final class ReedSolomonTables {
  private static final int SIZE = 1280;
  private static final int SHARD = 1 << 20;

  /**
   * The targets are multiples of ISA-L 2.30's encoding speed, for the vector kernel with AVX-512.
   */
  private record Row(int n, int k, String matrix, String method, double on17, double on25) {
    String spec() {
      return "rs:k=" + k + ",n=" + n + ",matrix=" + matrix;
    }
  }

  private static final List<Row> ROWS =
      List.of(
          new Row(14, 10, "cauchy", "encode", 0.55, 0.8),
          new Row(14, 10, "rizzo", "encode", 0.55, 0.8),
          new Row(100, 80, "cauchy", "encode", 1.15, 2.5),
          new Row(100, 80, "backblaze", "encode", 0.9, 2.0),
          new Row(100, 80, "rizzo", "encode", 0.65, 0.9),
          new Row(100, 80, "cauchy", "decode", 1.0, 1.6),
          new Row(250, 200, "cauchy", "encode", 1.6, 3.3));

  private final Jmh jmh;
  private final Consumer<String> notes;

  ReedSolomonTables(Jmh jmh, Consumer<String> notes) {
    this.jmh = jmh;
    this.notes = notes;
  }

  String text() throws IOException {
    return blocks().text() + "\n" + shards().text() + "\n" + hadoop();
  }

  private Table blocks() throws IOException {
    Table table =
        new Table(
            "case",
            "ISA-L encode, MB/s",
            "plain, MB/s",
            "vector, MB/s",
            "plain / ISA-L",
            "vector / ISA-L",
            "target, vector",
            "bytes allocated per symbol");
    for (Row row : ROWS) {
      // Taken beside each case, since the load on a machine changes.
      double isal = Peers.isal(row.k, row.n, SIZE);
      Jmh.Result plain = block(BlockBenchmark.class, row.method, row.spec(), false);
      Jmh.Result vector = block(BlockBenchmark.class, row.method, row.spec(), true);
      double target = Runtime.version().feature() < 25 ? row.on17 : row.on25;
      table.add(
          row.spec() + " " + row.method,
          Table.fixed(isal, 0),
          Table.fixed(plain.speed(), 0),
          Table.fixed(vector.speed(), 0),
          Table.fixed(plain.speed() / isal, 2),
          Suite.against(vector.speed() / isal, target, 2),
          Table.fixed(target, 2),
          Table.fixed(Math.max(plain.allocated(), vector.allocated()), 1));
    }
    return table;
  }

  private Table shards() throws IOException {
    String spec = ROWS.get(0).spec();
    double isal = Peers.isal(10, 14, SHARD);
    if (Double.isNaN(isal)) {
      notes.accept("not compared with ISA-L, which needs cc and libisal-dev");
    }
    Table table =
        new Table("shards of 1 MiB, " + spec, "ISA-L encode, MB/s", "plain, MB/s", "vector, MB/s");
    for (String method : List.of("encode", "rebuild")) {
      table.add(
          method, Table.fixed(isal, 0), shards(method, spec, false), shards(method, spec, true));
    }
    return table;
  }

  private String shards(String method, String spec, boolean vector) throws IOException {
    return Table.fixed(
        jmh.run(new Jmh.Case(ShardsBenchmark.class, method, "", spec, SHARD, false, vector))
            .speed(),
        0);
  }

  private String hadoop() throws IOException {
    if (!Peers.addHadoop()) {
      notes.accept("not compared with Hadoop, which is not in the folder peers beside the jar");
      return "";
    }
    String spec = "rs:k=80,n=100,matrix=cauchy";
    Table table = new Table(spec, "Hadoop, MB/s", "plain / Hadoop", "vector / Hadoop");
    for (String method : List.of("encode", "decode")) {
      double peer = block(HadoopBenchmark.class, method, spec, false).speed();
      table.add(
          method,
          Table.fixed(peer, 0),
          Table.fixed(block(BlockBenchmark.class, method, spec, false).speed() / peer, 0),
          Table.fixed(block(BlockBenchmark.class, method, spec, true).speed() / peer, 0));
    }
    return table.text();
  }

  private Jmh.Result block(Class<?> type, String method, String spec, boolean vector)
      throws IOException {
    return jmh.run(new Jmh.Case(type, method, "", spec, SIZE, true, vector));
  }
}
