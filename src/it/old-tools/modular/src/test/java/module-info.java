open module com.acme {
    requires dev.galilean;
    requires org.junit.jupiter.api;
}
