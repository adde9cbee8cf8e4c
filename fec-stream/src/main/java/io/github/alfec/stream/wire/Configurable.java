package io.github.alfec.stream.wire;

import io.github.alfec.Spec;
import io.github.alfec.stream.Framing;

/** A framing whose name may have parameters. As a service, it has their defaults. */
public interface Configurable {
  /**
   * Returns the framing for a name with parameters.
   *
   * @throws IllegalArgumentException if one is unknown or out of range
   */
  Framing with(Spec parameters);
}
