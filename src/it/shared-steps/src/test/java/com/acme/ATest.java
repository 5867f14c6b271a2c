package com.acme;

class ATest extends Client {}
