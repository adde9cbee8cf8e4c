<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.alfec</groupId>
    <artifactId>alfec-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fec-raptorq</artifactId>
  <name>alfec fec-raptorq</name>
  <description>RaptorQ (RFC 6330): the code raptorq, and whole messages.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.alfec</groupId>
      <artifactId>fec-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.alfec</groupId>
      <artifactId>fec-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
