pluginManagement { repositories { mavenLocal(); gradlePluginPortal() } }
plugins { id("dev.galilean") version "0.5.0" }

rootProject.name = "shop"

include("core", "legacy", "green", "named")
