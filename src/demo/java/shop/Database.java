package shop;

import dev.galilean.details.FailureDetails;
import dev.galilean.setup.WithSetup;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/** The team's own annotation for tests that need the database: a tag, a setup step and context for failures. */
@Retention(RetentionPolicy.RUNTIME)
@Tag("database")
@WithSetup("givenCustomer")
@FailureDetails("against the test database")
public @interface Database {}
