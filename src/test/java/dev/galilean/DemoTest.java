package dev.galilean;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Fork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag(Fork.TAG)
class DemoTest {
    @Test
    void showsEveryFeatureOnTwoScreens() {
        Fork.Ended demo = new Fork().withAgent().main(shop.Demo.class);
        assertThat(demo.exitCode()).as(demo.output()).isZero();
        assertThat(demo.output())
                .contains(
                        "address.zip : expected 53111, but was 53113",
                        "shop.total() = 250",
                        "Expected failure: refunds",
                        "Unexpected pass",
                        "@OnlyFor",
                        "@ExpectedException",
                        "@ResetFields",
                        "currency is missing",
                        "assertTrue(discount == 0);",
                        "output : charging with a discount of 10",
                        "static LeaksSuite.LISTENERS[\"checkout\"]",
                        "Uncaught exception in thread \"mailer\"",
                        "Galilean: 6 new failures, 1 fixed failure, 2 expected failures",
                        "refunds are rounded up [SHOP-12]",
                        "static LeaksSuite.discount, replaced by shop.LeaksSuite#grantsADiscount")
                .containsOnlyOnce("@OncePer: starting")
                .doesNotContain("tok_4242", "WARNING");
        assertThat(demo.output().lines()).hasSizeLessThan(110);
    }

    @Test
    void itsOwnBuildHasTheVersionsOfTheMainOne() throws IOException {
        String main = Files.readString(Path.of("pom.xml"));
        assertThat(Pattern.compile("<artifactId>(?!galilean).*\\s+<version>.*|<junit.version>.*")
                        .matcher(Files.readString(Path.of("src/demo/pom.xml")))
                        .results()
                        .map(MatchResult::group))
                .hasSize(11)
                .allSatisfy(version -> assertThat(main).containsIgnoringWhitespaces(version));
    }
}
