package com.acme;

import dev.galilean.Galilean;
import io.vertx.junit5.VertxExtension;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(VertxExtension.class)
@Galilean
class FeaturesTest extends AsyncFeatures {}
