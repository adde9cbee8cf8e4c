<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.alfec</groupId>
    <artifactId>alfec-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fec-netty</artifactId>
  <name>alfec fec-netty</name>
  <description>ByteBuf adapters and channel handlers for Netty.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.alfec</groupId>
      <artifactId>fec-stream</artifactId>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-buffer</artifactId>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-transport</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.alfec</groupId>
      <artifactId>fec-prs</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.alfec</groupId>
      <artifactId>fec-cop3</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.alfec</groupId>
      <artifactId>fec-rlc</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.alfec</groupId>
      <artifactId>fec-webrtc</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.alfec</groupId>
      <artifactId>fec-stream</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-transport-classes-epoll</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-transport-native-epoll</artifactId>
      <classifier>linux-x86_64</classifier>
      <scope>test</scope>
    </dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <!-- The kernel makes no difference here, so the second run is the one on Netty 4.1. -->
          <execution>
            <id>default-test</id>
            <configuration>
              <argLine>${test.jvm} -Dalfec.kernel=plain</argLine>
              <excludedGroups combine.self="override"/>
            </configuration>
          </execution>
          <execution>
            <id>plain-kernel</id>
            <configuration>
              <excludedGroups>scenario</excludedGroups>
              <systemPropertyVariables>
                <netty.expected>4.1</netty.expected>
              </systemPropertyVariables>
              <classpathDependencyExcludes>
                <exclude>io.netty:*</exclude>
              </classpathDependencyExcludes>
              <additionalClasspathDependencies>
                <dependency>
                  <groupId>io.netty</groupId>
                  <artifactId>netty-transport-native-epoll</artifactId>
                  <version>4.1.141.Final</version>
                  <classifier>linux-x86_64</classifier>
                </dependency>
              </additionalClasspathDependencies>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
  <properties>
    <test.jvm>-Xmx1g -XX:+UseSerialGC -Dio.netty.leakDetection.level=paranoid</test.jvm>
  </properties>
</project>
