package com.acme;

import org.springframework.stereotype.Service;

/** No bean implements its mailer. */
@Service
public class Reminders {
    public interface Mailer {}

    Reminders(Pets pets, Mailer mailer) {}

    int due() {
        return 0;
    }
}
