talk(parsing).
talk(search).
talk(welcome).

before(welcome, parsing).
before(welcome, search).
