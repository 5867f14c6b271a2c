<?xml version="1.0" encoding="UTF-8"?>
<component-set>
  <components>
    <component>
      <role>org.apache.maven.AbstractMavenLifecycleParticipant</role>
      <role-hint>galilean</role-hint>
      <implementation>dev.galilean.expected.maven.MavenExtension</implementation>
    </component>
  </components>
</component-set>
