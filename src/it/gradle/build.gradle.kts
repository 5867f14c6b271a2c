if (providers.gradleProperty("script").orNull == "root") {
    apply(from = "galilean.gradle")
}
