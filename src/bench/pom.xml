<?xml version="1.0" encoding="UTF-8"?>
<!-- Only resolves the class path of the finmath-lib peer, which is no dependency of driftlab. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>driftlab</groupId>
  <artifactId>benchmark-peers</artifactId>
  <version>0</version>
  <dependencies>
    <dependency>
      <groupId>net.finmath</groupId>
      <artifactId>finmath-lib</artifactId>
      <version>6.0.19</version>
    </dependency>
  </dependencies>
</project>
