/**
 * Protects a stream of packets. Start at {@link io.github.alfec.stream.Framings#of}.
 *
 * <p>Senders and receivers own no socket, thread or clock, and are for one thread at a time. Time
 * is passed in as nanoseconds from any origin, as {@link System#nanoTime} gives them. A buffer
 * passed in is never changed or kept. A buffer passed to a sink is valid only during that call.
 *
 * <p>A sink may throw: the datagram or packet that it was given counts as handed over, the call
 * finishes its work, and then the first exception comes out of it. A sink may also call back into
 * its sender or receiver: that call is checked at once and carried out when the running one is
 * done, so a sink is never entered twice.
 */
@NullMarked
package io.github.alfec.stream;

import org.jspecify.annotations.NullMarked;
