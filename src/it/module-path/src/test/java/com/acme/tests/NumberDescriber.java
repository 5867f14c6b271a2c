package com.acme.tests;

import dev.galilean.details.Details;
import dev.galilean.details.ExceptionDescriber;

public final class NumberDescriber implements ExceptionDescriber<NumberFormatException> {
    @Override
    public Class<NumberFormatException> type() {
        return NumberFormatException.class;
    }

    @Override
    public void describe(NumberFormatException exception, Details details) {
        details.add("described by", "a service");
    }
}
