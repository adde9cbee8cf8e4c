package io.github.alfec.cli.tunnel;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.OptionalDouble;

/**
 * What one end of a tunnel is told.
 *
 * @param server whether it listens for a tunnel, and not for plain datagrams
 * @param listen where
 * @param to the server, or for the server its one destination
 * @param redundancy repair for each packet that this end sends; none to follow the peer's reports
 * @param maxDelay how long a block stays open
 * @param maxClients the most clients with state at once
 */
public record TunnelSettings(
    boolean server,
    InetSocketAddress listen,
    InetSocketAddress to,
    OptionalDouble redundancy,
    Duration maxDelay,
    int maxClients) {}
