package dev.galilean.gradle;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Gives each test a fresh copy of the sample build, which has the build cache and the configuration cache on. */
@ParameterizedClass
@MethodSource("dev.galilean.gradle.Shop#gradles")
abstract class OnEachGradle {
    @Parameter
    File gradle;

    Shop shop;

    @BeforeEach
    void copyTheBuild(@TempDir Path folder) throws IOException {
        shop = Shop.in(folder, gradle);
    }
}
