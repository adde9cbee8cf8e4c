<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.alfec</groupId>
    <artifactId>alfec-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fec-core</artifactId>
  <name>alfec fec-core</name>
  <description>What the alfec codes share: kernels, symbol storage and solvers.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.alfec</groupId>
      <artifactId>fec-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.alfec</groupId>
      <artifactId>fec-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <excludes>
                <exclude>**/Vector*.java</exclude>
              </excludes>
            </configuration>
          </execution>
          <execution>
            <!-- Compiled apart: javac always warns about an incubator module, and naming one in module-info would pass that warning on to every user. -->
            <id>vector-kernel</id>
            <phase>compile</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/Vector*.java</include>
                <include>module-info.java</include>
              </includes>
              <failOnWarning>false</failOnWarning>
              <compilerArgs combine.children="append">
                <arg>--add-modules=jdk.incubator.vector</arg>
                <arg>--add-reads=io.github.alfec.core=jdk.incubator.vector</arg>
                <arg>${lint.source}</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <!-- The kernel takes another way for each width of vector. One that the CPU lacks is emulated. -->
          <execution>
            <id>avx2</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.jvm} ${vector.jvm} -XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2</argLine>
              <groups>kernel</groups>
              <reportNameSuffix>avx2</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>128-bits</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.jvm} ${vector.jvm} -Dalfec.vector.bits=128</argLine>
              <groups>kernel</groups>
              <reportNameSuffix>128</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>512-bits</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.jvm} ${vector.jvm} -Dalfec.vector.bits=512</argLine>
              <groups>kernel</groups>
              <reportNameSuffix>512</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
  <properties>
    <plain.jvm>-Dalfec.kernel=plain</plain.jvm>
    <mutation.skip>false</mutation.skip>
  </properties>
</project>
