package com.acme;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Profile;

@SpringBootApplication
public class Clinic {
    /** With this profile the bean is there, and the context fails for another reason. */
    @Configuration
    @Profile("mail")
    static class Mail {
        @Bean
        Reminders.Mailer mailer() {
            throw new IllegalStateException("no mail server");
        }
    }
}
