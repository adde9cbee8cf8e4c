package io.github.alfec.stream;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.stream.scenario.SituationSuite;

class TsSituationTest extends SituationSuite {
  @Override
  protected Framing framing() {
    return Framings.of("ts");
  }

  @Override
  protected Code code() {
    return Codes.of("rs:k=20,n=28");
  }
}
