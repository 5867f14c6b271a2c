module com.acme.tests {
    requires com.acme;
    requires dev.galilean;
    requires org.junit.jupiter.api;

    opens com.acme.tests to
            org.junit.platform.commons;

    provides dev.galilean.details.ExceptionDescriber with
            com.acme.tests.NumberDescriber;
}
