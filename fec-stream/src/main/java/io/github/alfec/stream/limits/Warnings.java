package io.github.alfec.stream.limits;

import java.util.HashSet;
import java.util.Set;
import org.slf4j.LoggerFactory;

/** Logs each kind of trouble once, however often it comes. */
public final class Warnings {
  private final Set<Object> told = new HashSet<>();

  /** Tells whether this is the first time of a kind, of which there must be only a few. */
  public boolean isFirst(Object kind) {
    return told.add(kind);
  }

  /** Logs a warning. */
  public void log(String message) {
    LoggerFactory.getLogger("io.github.alfec.stream").warn(message);
  }
}
