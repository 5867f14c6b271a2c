package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.galilean.Galilean;
import dev.galilean.setup.FromSetup;
import dev.galilean.setup.WithSetup;
import jakarta.inject.Inject;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.EmptyAsset;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(ArquillianExtension.class)
@Galilean
class FeaturesTest extends EveryFeature {
    @Inject
    Till till;

    @Override
    int add(int cents) {
        return till.add(cents);
    }

    /** With an embedded container, Arquillian itself skips the {@code @BeforeEach} methods. */
    @Override
    @Test
    @WithSetup({"givenStep", "givenPort"})
    void passesWithSetup(@FromSetup Integer port) {
        assertEquals(8080, port);
        assertEquals("givenStep", step);
    }

    @Deployment
    static JavaArchive archive() {
        return ShrinkWrap.create(JavaArchive.class)
                .addClass(Till.class)
                .addAsManifestResource(EmptyAsset.INSTANCE, "beans.xml");
    }
}
