rootProject.name = "shop"

include("core", "legacy", "green", "named")

if (providers.gradleProperty("script").getOrElse("settings") == "settings") {
    apply(from = "galilean.gradle")
}
