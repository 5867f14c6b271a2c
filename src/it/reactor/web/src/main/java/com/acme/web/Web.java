package com.acme.web;

import org.springframework.boot.autoconfigure.SpringBootApplication;

/** No bean is a mailer, so its context cannot start. */
@SpringBootApplication
public class Web {
    interface Mailer {}

    Web(Mailer mailer) {}
}
