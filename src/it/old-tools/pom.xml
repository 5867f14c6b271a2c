<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>com.acme</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>old-tools</artifactId>
  <packaging>pom</packaging>
  <description>The extension with JUnit 5.10.1, on the module path and under Surefire 2.22.2.</description>

  <modules>
    <module>modular</module>
    <module>surefire</module>
  </modules>

  <properties>
    <jupiter.version>5.10.1</jupiter.version>
  </properties>

  <build>
    <extensions>
      <extension>
        <groupId>dev.galilean</groupId>
        <artifactId>galilean</artifactId>
        <version>@project.version@</version>
      </extension>
    </extensions>
  </build>
</project>
