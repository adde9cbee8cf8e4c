<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.alfec</groupId>
    <artifactId>alfec-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fec-plan</artifactId>
  <name>alfec fec-plan</name>
  <description>Models of lossy links, a simulator, and planners that pick a code. It brings every code with it.</description>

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
      <artifactId>fec-prs</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.alfec</groupId>
      <artifactId>fec-ldgm</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.alfec</groupId>
      <artifactId>fec-lt</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.alfec</groupId>
      <artifactId>fec-nec</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.alfec</groupId>
      <artifactId>fec-raptorq</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.alfec</groupId>
      <artifactId>fec-cop3</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.alfec</groupId>
      <artifactId>fec-rlc</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.alfec</groupId>
      <artifactId>fec-webrtc</artifactId>
    </dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <!-- It works on graphs, so the kernel makes no difference. -->
            <id>default-test</id>
            <phase>none</phase>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
  <properties>
    <plain.jvm>-Dalfec.kernel=plain</plain.jvm>
  </properties>
</project>
