package dev.galilean;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Fork;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag(Fork.TAG)
class DemoTest {
    @Test
    void showsEveryFeatureOnAScreenOrTwo() {
        Fork.Ended demo = new Fork().main(shop.Demo.class);
        assertThat(demo.exitCode()).as(demo.output()).isZero();
        assertThat(demo.output())
                .contains(
                        "Expected failure: refunds",
                        "Unexpected pass",
                        "@SkipSetup",
                        "currency is missing",
                        "static ListenerSuite.LISTENERS[\"checkout\"]",
                        "Galilean: 2 expected failures",
                        "### Unexpected passes")
                .containsOnlyOnce("@OncePer: starting")
                .doesNotContain("tok_4242");
        assertThat(demo.output().lines()).hasSizeLessThan(60);
    }
}
