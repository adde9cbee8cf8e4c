package io.github.alfec.stream.receive;

import io.github.alfec.stream.PacketSink;
import io.github.alfec.stream.wire.Format;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * What a framing supplies to the receivers of one group.
 *
 * @param format parses its datagrams
 * @param demultiplexers makes each receiver's demultiplexer
 * @param repairers makes each stream's repairer
 * @param separateRepair whether repair is a flow of its own, beside media that is untouched
 * @param sinks what is put in front of the application's sink
 */
public record ReceiverParts(
    Format format,
    Function<FlowTable, Demultiplexer> demultiplexers,
    Function<SourceFlow, Repairer> repairers,
    boolean separateRepair,
    UnaryOperator<PacketSink> sinks) {}
