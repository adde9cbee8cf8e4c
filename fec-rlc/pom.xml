<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.alfec</groupId>
    <artifactId>alfec-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fec-rlc</artifactId>
  <name>alfec fec-rlc</name>
  <description>Sliding-window FEC (RFC 8681): the rlc code and the rlc framing.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.alfec</groupId>
      <artifactId>fec-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.alfec</groupId>
      <artifactId>fec-stream</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.alfec</groupId>
      <artifactId>fec-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.alfec</groupId>
      <artifactId>fec-stream</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
