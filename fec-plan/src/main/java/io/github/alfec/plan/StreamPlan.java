package io.github.alfec.plan;

import io.github.alfec.Code;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.SenderOptions;
import java.time.Duration;

/**
 * A way to protect a stream, and what it would give.
 *
 * @param framing for both ends
 * @param code for the sender
 * @param senderOptions for the sender
 * @param receiverOptions for the receiver, which delivers each packet as soon as it has it
 * @param late the share of packets that miss the deadline, or never come
 * @param repairDelay the mean wait of a packet that is lost and recovered
 * @param bitsPerSecond what is sent, with the headers of the framing, UDP and IPv4
 */
public record StreamPlan(
    Framing framing,
    Code code,
    SenderOptions senderOptions,
    ReceiverOptions receiverOptions,
    Estimate late,
    Duration repairDelay,
    double bitsPerSecond) {}
