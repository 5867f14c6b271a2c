package com.acme;

import dev.galilean.Galilean;
import io.vertx.junit5.VertxExtension;
import org.junit.jupiter.api.extension.ExtendWith;

@Galilean
@ExtendWith(VertxExtension.class)
class PackFirstTest extends AsyncFeatures {}
