package com.acme;

import dev.galilean.Galilean;
import jakarta.inject.Inject;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.EmptyAsset;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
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

    @Deployment
    static JavaArchive archive() {
        return ShrinkWrap.create(JavaArchive.class)
                .addClass(Till.class)
                .addAsManifestResource(EmptyAsset.INSTANCE, "beans.xml");
    }
}
