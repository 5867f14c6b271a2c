if (!providers.gradleProperty("withoutScript").isPresent) {
    apply(from = "galilean.gradle")
}

subprojects {
    apply(plugin = "java")
    repositories { mavenCentral() }
    dependencies {
        "testImplementation"(files(rootProject.file("galilean.jar")))
        "testImplementation"(platform("org.junit:junit-bom:5.14.5"))
        "testImplementation"("org.junit.jupiter:junit-jupiter")
        "testRuntimeOnly"("org.junit.platform:junit-platform-launcher")
    }
    tasks.withType<Test>().configureEach {
        useJUnitPlatform()
        jvmArgs("-XX:TieredStopAtLevel=1")
    }
}
