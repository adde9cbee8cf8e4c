<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>projects</artifactId>
    <version>1</version>
  </parent>
  <artifactId>@NAME@</artifactId>
  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.github.alfec</groupId>
        <artifactId>fec-bom</artifactId>
        <version>${alfec.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <!-- @BOM@ -->
    </dependencies>
  </dependencyManagement>
  <dependencies>
    <!-- @DEPENDENCIES@ -->
    <!-- @MORE@ -->
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <executions>
          <execution>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <outputFile>target/classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
