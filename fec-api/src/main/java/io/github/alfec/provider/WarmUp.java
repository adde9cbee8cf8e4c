package io.github.alfec.provider;

/** The service behind {@link io.github.alfec.Codes#warmUp()}. */
public interface WarmUp {
  /** Returns when the kernel runs at full speed, or has had its time. */
  void run();
}
