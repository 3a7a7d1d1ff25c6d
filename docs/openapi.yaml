openapi: 3.1.0
info:
  title: Claimbook API
  version: '1'
  description: 'Read the graph, propose changes and vote. Send `Authorization: Token
    KEY`.'
paths:
  /api/v1/account/data/:
    get:
      operationId: downloadOwnData
      description: The caller's account and all that they wrote, as far as they may
        read it, in one file.
      tags:
      - account
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/arcs/:
    get:
      operationId: listArcs
      description: 'The active version of each arc that matches: the stated ones,
        then the inferred.'
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: 'The id of a belief set: the caller''s own, or a published one.'
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: inferred
        schema:
          type: boolean
        description: True if left out.
      - in: query
        name: lang
        schema:
          type: string
          minLength: 1
        description: Leaves out text in other languages.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: query
        name: max_price
        schema:
          type: string
          minLength: 1
        description: US dollars.
      - in: query
        name: min_quality
        schema:
          type: string
          enum:
          - low
          - medium
          - high
      - in: query
        name: name
        schema:
          type: string
          minLength: 1
        description: A link name.
      - in: query
        name: object
        schema:
          type: string
          minLength: 1
        description: An id, an IRI or a prefixed name.
      - in: query
        name: predicate
        schema:
          type: string
          minLength: 1
        description: An id, an IRI or a prefixed name.
      - in: query
        name: subject
        schema:
          type: string
          minLength: 1
        description: An id, an IRI or a prefixed name.
      - in: query
        name: valid_at
        schema:
          type: string
          minLength: 1
        description: A date or period at which the claim held, such as 1816 or 1816-04-21.
      tags:
      - arcs
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/VersionPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/arcs/{id}/:
    get:
      operationId: getArc
      description: The arc's latest version, which is a removal if the arc has been
        removed.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - arcs
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Version'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/arcs/{id}/lineage/:
    get:
      operationId: getArcLineage
      description: All that the arc rests on, by any proof, nearest first.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: 'The id of a belief set: the caller''s own, or a published one.'
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: path
        name: id
        schema:
          type: string
        required: true
      - in: query
        name: inferred
        schema:
          type: boolean
        description: True if left out.
      - in: query
        name: lang
        schema:
          type: string
          minLength: 1
        description: Leaves out text in other languages.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: query
        name: max_price
        schema:
          type: string
          minLength: 1
        description: US dollars.
      - in: query
        name: min_quality
        schema:
          type: string
          enum:
          - low
          - medium
          - high
      - in: query
        name: valid_at
        schema:
          type: string
          minLength: 1
        description: A date or period at which the claim held, such as 1816 or 1816-04-21.
      tags:
      - arcs
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Lineage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/arcs/{id}/versions/:
    get:
      operationId: listArcVersions
      description: Every accepted version of the arc, oldest first. An inferred arc
        has none.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: path
        name: id
        schema:
          type: string
        required: true
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - arcs
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/VersionPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/arcs/{id}/why/:
    get:
      operationId: explainArc
      description: One proof of the arc, as a tree down to stated arcs.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: 'The id of a belief set: the caller''s own, or a published one.'
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: path
        name: id
        schema:
          type: string
        required: true
      - in: query
        name: inferred
        schema:
          type: boolean
        description: True if left out.
      - in: query
        name: lang
        schema:
          type: string
          minLength: 1
        description: Leaves out text in other languages.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: query
        name: max_price
        schema:
          type: string
          minLength: 1
        description: US dollars.
      - in: query
        name: min_quality
        schema:
          type: string
          enum:
          - low
          - medium
          - high
      - in: query
        name: valid_at
        schema:
          type: string
          minLength: 1
        description: A date or period at which the claim held, such as 1816 or 1816-04-21.
      tags:
      - arcs
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proof'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/ask/:
    get:
      operationId: ask
      description: The records of a type that meet some conditions.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: 'The id of a belief set: the caller''s own, or a published one.'
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: inferred
        schema:
          type: boolean
        description: True if left out.
      - in: query
        name: lang
        schema:
          type: string
          minLength: 1
        description: Leaves out text in other languages.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: query
        name: max_price
        schema:
          type: string
          minLength: 1
        description: US dollars.
      - in: query
        name: min_quality
        schema:
          type: string
          enum:
          - low
          - medium
          - high
      - in: query
        name: question
        schema:
          type: string
          minLength: 1
        description: A question, as JSON in the shape that a saved query has.
        required: true
      - in: query
        name: valid_at
        schema:
          type: string
          minLength: 1
        description: A date or period at which the claim held, such as 1816 or 1816-04-21.
      tags:
      - ask
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/QueryRowPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/ask/download/:
    get:
      operationId: downloadAnswer
      description: The whole answer to a question, as a file.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: 'The id of a belief set: the caller''s own, or a published one.'
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: download
        schema:
          enum:
          - csv
          - tsv
          - xlsx
          type: string
          x-spec-enum-id: 33075f87ea9319d7
          default: csv
          minLength: 1
      - in: query
        name: inferred
        schema:
          type: boolean
        description: True if left out.
      - in: query
        name: lang
        schema:
          type: string
          minLength: 1
        description: Leaves out text in other languages.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: query
        name: max_price
        schema:
          type: string
          minLength: 1
        description: US dollars.
      - in: query
        name: min_quality
        schema:
          type: string
          enum:
          - low
          - medium
          - high
      - in: query
        name: question
        schema:
          type: string
          minLength: 1
        description: A question, as JSON in the shape that a saved query has.
        required: true
      - in: query
        name: valid_at
        schema:
          type: string
          minLength: 1
        description: A date or period at which the claim held, such as 1816 or 1816-04-21.
      tags:
      - ask
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            '*/*':
              schema:
                type: string
                format: binary
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/audiences/:
    get:
      operationId: listAudiences
      description: The named audiences that the caller owns.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - audiences
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AudiencePage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    post:
      operationId: createAudience
      description: Name an audience, so that many nodes and arcs can share it.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      tags:
      - audiences
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewAudienceRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Audience'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/audiences/{id}/:
    get:
      operationId: getAudience
      description: A named audience, for its owner.
      parameters:
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - audiences
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Audience'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    patch:
      operationId: updateAudience
      description: Edit an audience, for everything that shares it.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - audiences
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AudienceEditRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Audience'
          description: ''
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WaitingAudience'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/beliefs/:
    get:
      operationId: listBeliefSets
      description: The caller's own belief sets, and the published ones.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - beliefs
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BeliefSetPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    post:
      operationId: createBeliefSet
      description: 'Start a belief set: everything `except` its entries, or `only`
        them.'
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      tags:
      - beliefs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewBeliefSetRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BeliefSet'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/beliefs/{id}/:
    get:
      operationId: getBeliefSet
      description: One of the caller's sets, or a published one.
      parameters:
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - beliefs
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BeliefSet'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    patch:
      operationId: updateBeliefSet
      description: Rename or publish a set, or choose it for the site's pages.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - beliefs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BeliefSetEditRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BeliefSet'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    delete:
      operationId: deleteBeliefSet
      description: Delete a set with its entries.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - beliefs
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/beliefs/{id}/compare/{other}/:
    get:
      operationId: compareBeliefSets
      description: What the caller sees under each set and not under the other. Either
        may be `none`.
      parameters:
      - in: path
        name: id
        schema:
          type: string
        required: true
      - in: path
        name: other
        schema:
          type: string
        required: true
      tags:
      - beliefs
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BeliefComparison'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/beliefs/{id}/entries/:
    get:
      operationId: listBeliefEntries
      description: Those of the set's entries that the caller can read.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: path
        name: id
        schema:
          type: string
        required: true
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - beliefs
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BeliefEntryPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    post:
      operationId: addBeliefEntries
      description: 'Add nodes, arcs, inferred claims or derivations: all of them or
        none.'
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - beliefs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewBeliefEntriesRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BeliefEntryPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/beliefs/{id}/entries/{entry}/:
    delete:
      operationId: removeBeliefEntry
      description: Take an entry out of a set.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: entry
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - beliefs
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/beliefs/doubt/{ref}/:
    get:
      operationId: previewDoubt
      description: What would leave the view if this were disbelieved. Nothing is
        saved.
      parameters:
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: The id of a belief set.
      - in: path
        name: ref
        schema:
          type: string
        required: true
      tags:
      - beliefs
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Doubt'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/changesets/:
    get:
      operationId: listChangesets
      description: The changesets in which the caller can see something, oldest first.
      parameters:
      - in: query
        name: after
        schema:
          type: integer
          minimum: 0
        description: Only those with a higher number.
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - changesets
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ChangesetPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/changesets/{number}/:
    get:
      operationId: getChangeset
      description: A changeset, with the first of the versions that it activated.
      parameters:
      - in: path
        name: number
        schema:
          type: integer
        required: true
      tags:
      - changesets
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WholeChangeset'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/changesets/{number}/edited/:
    get:
      operationId: listChangesetVersionsEditedSince
      description: The changeset's versions that have been replaced by now. A partial
        revert leaves them.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: path
        name: number
        schema:
          type: integer
        required: true
      tags:
      - changesets
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/VersionPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/changesets/{number}/nodes/:
    get:
      operationId: listChangesetNodes
      description: The nodes that a changeset made or revised.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: path
        name: number
        schema:
          type: integer
        required: true
      tags:
      - changesets
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NodeRevisionPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/changesets/{number}/revert/:
    post:
      operationId: revert
      description: |-
        Propose the opposite. A change of owner, access or members is undone at once (204),
        unless it waits for a second member (202).
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: number
        schema:
          type: integer
        required: true
      tags:
      - changesets
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RevertRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Waiting'
          description: ''
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/changesets/{number}/versions/:
    get:
      operationId: listChangesetVersions
      description: The versions that a changeset activated.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: path
        name: number
        schema:
          type: integer
        required: true
      tags:
      - changesets
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/VersionPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/connections/:
    get:
      operationId: findConnections
      description: The shortest chains of links between two nodes, going round hubs
        where possible.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: 'The id of a belief set: the caller''s own, or a published one.'
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: from
        schema:
          type: string
          minLength: 1
        description: An id, an IRI or a prefixed name.
        required: true
      - in: query
        name: inferred
        schema:
          type: boolean
        description: True if left out.
      - in: query
        name: lang
        schema:
          type: string
          minLength: 1
        description: Leaves out text in other languages.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: query
        name: max_price
        schema:
          type: string
          minLength: 1
        description: US dollars.
      - in: query
        name: min_quality
        schema:
          type: string
          enum:
          - low
          - medium
          - high
      - in: query
        name: to
        schema:
          type: string
          minLength: 1
        description: An id, an IRI or a prefixed name.
        required: true
      - in: query
        name: valid_at
        schema:
          type: string
          minLength: 1
        description: A date or period at which the claim held, such as 1816 or 1816-04-21.
      tags:
      - connections
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Connections'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/documents/:
    get:
      operationId: listDocuments
      description: The documents that the caller can read, oldest first.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - documents
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DocumentPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    post:
      operationId: createDocument
      description: Make a new document from the body. 202 means that it waits for
        review.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: query
        name: comment
        schema:
          type: string
          minLength: 1
        description: For reviewers and for history.
      - in: query
        name: dry_run
        schema:
          type: boolean
        description: Report, and store nothing.
      - in: query
        name: encoding
        schema:
          type: string
          minLength: 1
        description: Short for option=encoding=...
      - in: query
        name: format
        schema:
          enum:
          - ttl
          - nt
          - nq
          - trig
          - rdfxml
          - jsonld
          - csv
          - tsv
          - xlsx
          - gedcom
          - polygenea
          - zip
          - ods
          - xls
          type: string
          x-spec-enum-id: 10137f2f5beac372
          minLength: 1
        description: Instead of Content-Type.
      - in: query
        name: iri
        schema:
          type: string
          minLength: 1
        description: Of a new document. The site invents one otherwise.
      - in: query
        name: mapping
        schema:
          type: string
          minLength: 1
        description: A table's mapping, in JSON.
      - in: query
        name: message
        schema:
          type: string
          format: uuid
        description: Its id. Sent twice, it is stored once.
      - in: query
        name: name
        schema:
          type: string
          minLength: 1
        description: Or send Slug. The site invents one otherwise.
      - in: query
        name: option
        schema:
          type: array
          items:
            type: string
            minLength: 1
        description: KEY=VALUE, for the reader.
      - in: query
        name: owner
        schema:
          type: string
          minLength: 1
        description: 'Of new nodes: user:NAME or group:NAME.'
      - in: query
        name: read
        schema:
          type: string
          minLength: 1
        description: The audience of what is added.
      - in: query
        name: url
        schema:
          type: string
          minLength: 1
        description: Where it can be refreshed from. With an empty body, it is fetched
          now.
      tags:
      - documents
      requestBody:
        content:
          text/turtle:
            schema:
              type: string
              format: binary
          application/n-triples:
            schema:
              type: string
              format: binary
          application/n-quads:
            schema:
              type: string
              format: binary
          application/trig:
            schema:
              type: string
              format: binary
          application/rdf+xml:
            schema:
              type: string
              format: binary
          application/ld+json:
            schema:
              type: string
              format: binary
          text/csv:
            schema:
              type: string
              format: binary
          text/tab-separated-values:
            schema:
              type: string
              format: binary
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              format: binary
          text/vnd.familysearch.gedcom:
            schema:
              type: string
              format: binary
          application/x-polygenea:
            schema:
              type: string
              format: binary
          application/zip:
            schema:
              type: string
              format: binary
          application/vnd.oasis.opendocument.spreadsheet:
            schema:
              type: string
              format: binary
          application/vnd.ms-excel:
            schema:
              type: string
              format: binary
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DocumentOutcome'
          description: ''
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DocumentOutcome'
          description: ''
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DocumentOutcome'
          description: ''
        '412':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: If-Match or If-None-Match failed, or the name is in use.
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/documents/{name}/:
    get:
      operationId: getDocument
      description: Its statements as far as the caller sees them, by `Accept`. HEAD
        works too.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: format
        schema:
          enum:
          - ttl
          - nt
          - nq
          - trig
          - rdfxml
          - jsonld
          - csv
          - tsv
          - xlsx
          - gedcom
          - polygenea
          type: string
          x-spec-enum-id: 604ea9c5789d5ff7
          minLength: 1
        description: Instead of Accept.
      - in: query
        name: inferred
        schema:
          type: boolean
        description: Add what is inferred from the document.
      - in: path
        name: name
        schema:
          type: string
        required: true
      - in: query
        name: option
        schema:
          type: array
          items:
            type: string
            minLength: 1
        description: KEY=VALUE, for the writer.
      - in: query
        name: paywalled
        schema:
          type: boolean
        description: Keep paywalled material in.
      - in: query
        name: provenance
        schema:
          type: boolean
        description: Add sources and times as named graphs.
      - in: query
        name: style
        schema:
          type: string
          minLength: 1
        description: For polygenea.
      tags:
      - documents
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            '*/*':
              schema:
                type: string
                format: binary
          description: ''
        '304':
          description: No response body
        '406':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: No format suits Accept.
        '412':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: If-Match or If-None-Match failed, or the name is in use.
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    put:
      operationId: putDocument
      description: Make the document say what the body says. Only the difference is
        proposed.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: query
        name: comment
        schema:
          type: string
          minLength: 1
        description: For reviewers and for history.
      - in: query
        name: dry_run
        schema:
          type: boolean
        description: Report, and store nothing.
      - in: query
        name: encoding
        schema:
          type: string
          minLength: 1
        description: Short for option=encoding=...
      - in: query
        name: format
        schema:
          enum:
          - ttl
          - nt
          - nq
          - trig
          - rdfxml
          - jsonld
          - csv
          - tsv
          - xlsx
          - gedcom
          - polygenea
          - zip
          - ods
          - xls
          type: string
          x-spec-enum-id: 10137f2f5beac372
          minLength: 1
        description: Instead of Content-Type.
      - in: query
        name: iri
        schema:
          type: string
          minLength: 1
        description: Of a new document. The site invents one otherwise.
      - in: query
        name: mapping
        schema:
          type: string
          minLength: 1
        description: A table's mapping, in JSON.
      - in: query
        name: message
        schema:
          type: string
          format: uuid
        description: Its id. Sent twice, it is stored once.
      - in: path
        name: name
        schema:
          type: string
        required: true
      - in: query
        name: option
        schema:
          type: array
          items:
            type: string
            minLength: 1
        description: KEY=VALUE, for the reader.
      - in: query
        name: owner
        schema:
          type: string
          minLength: 1
        description: 'Of new nodes: user:NAME or group:NAME.'
      - in: query
        name: read
        schema:
          type: string
          minLength: 1
        description: The audience of what is added.
      - in: query
        name: url
        schema:
          type: string
          minLength: 1
        description: Where it can be refreshed from. With an empty body, it is fetched
          now.
      tags:
      - documents
      requestBody:
        content:
          text/turtle:
            schema:
              type: string
              format: binary
          application/n-triples:
            schema:
              type: string
              format: binary
          application/n-quads:
            schema:
              type: string
              format: binary
          application/trig:
            schema:
              type: string
              format: binary
          application/rdf+xml:
            schema:
              type: string
              format: binary
          application/ld+json:
            schema:
              type: string
              format: binary
          text/csv:
            schema:
              type: string
              format: binary
          text/tab-separated-values:
            schema:
              type: string
              format: binary
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              format: binary
          text/vnd.familysearch.gedcom:
            schema:
              type: string
              format: binary
          application/x-polygenea:
            schema:
              type: string
              format: binary
          application/zip:
            schema:
              type: string
              format: binary
          application/vnd.oasis.opendocument.spreadsheet:
            schema:
              type: string
              format: binary
          application/vnd.ms-excel:
            schema:
              type: string
              format: binary
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DocumentOutcome'
          description: ''
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DocumentOutcome'
          description: ''
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DocumentOutcome'
          description: ''
        '412':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: If-Match or If-None-Match failed, or the name is in use.
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    delete:
      operationId: deleteDocument
      description: Propose that its statements move to history.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: query
        name: comment
        schema:
          type: string
          minLength: 1
        description: For reviewers and for history.
      - in: query
        name: dry_run
        schema:
          type: boolean
        description: Report, and store nothing.
      - in: query
        name: message
        schema:
          type: string
          format: uuid
        description: Its id. Sent twice, it is stored once.
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - documents
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DocumentOutcome'
          description: ''
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DocumentOutcome'
          description: ''
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DocumentOutcome'
          description: ''
        '412':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: If-Match or If-None-Match failed, or the name is in use.
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/documents/{name}/address/:
    get:
      operationId: getDocumentAddress
      description: Where and when the document is refreshed. For its owner.
      parameters:
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - documents
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DocumentAddress'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    patch:
      operationId: setDocumentAddress
      description: Change that. Refreshes are then proposed in the caller's name.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - documents
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DocumentAddressChangeRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DocumentAddress'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/documents/{name}/messages/:
    get:
      operationId: listDocumentMessages
      description: The writes to a document, oldest first.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - documents
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MessagePage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/documents/{name}/notify/:
    post:
      operationId: notifyDocument
      description: Say that the file at the document's address has changed. The body
        is ignored.
      parameters:
      - in: query
        name: key
        schema:
          type: string
          minLength: 1
        description: From the document's `notify`.
        required: true
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - documents
      security: []
      responses:
        '202':
          description: No response body
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: ''
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: ''
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: ''
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: ''
  /api/v1/documents/{name}/publish/:
    get:
      operationId: getPublicationOffer
      description: The hidden people that the document's owner can publish.
      parameters:
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - documents
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PublicationOffer'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    post:
      operationId: publishOfferedPeople
      description: Publish them all. What the answer still lists waits for a second
        member to do so too.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - documents
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PublicationOffer'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/documents/{name}/refresh/:
    post:
      operationId: refreshDocument
      description: Fetch the document's address now and put what is there.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: query
        name: message
        schema:
          type: string
          format: uuid
        description: Its id. Sent twice, it is stored once.
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - documents
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DocumentOutcome'
          description: ''
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DocumentOutcome'
          description: ''
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DocumentOutcome'
          description: ''
        '412':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: If-Match or If-None-Match failed, or the name is in use.
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/erasures/:
    get:
      operationId: listErasures
      description: The tombstones, oldest first. Only sysadmins see any.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - erasures
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ErasurePage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    post:
      operationId: erase
      description: Destroy a claim, a record, a source or a document for good. For
        sysadmins.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      tags:
      - erasures
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewErasureRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Erasure'
          description: ''
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ErasurePreview'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/files/:
    post:
      operationId: uploadFile
      description: 'Upload a file, to name in a value as `{"file": ID}`.'
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      tags:
      - files
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewFileRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/File'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/groups/:
    get:
      operationId: listGroups
      description: All groups. Only its members, its managers and sysadmins see more
        than a group's name.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - groups
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/GroupPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    post:
      operationId: createGroup
      description: Found a group. The caller manages it, unless `managers` names others.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      tags:
      - groups
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewGroupRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Group'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/groups/{name}/:
    get:
      operationId: getGroup
      description: One group.
      parameters:
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - groups
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Group'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    patch:
      operationId: updateGroup
      description: Replace each field that is given. For the group's managers and
        sysadmins.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - groups
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/GroupEditRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Group'
          description: ''
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WaitingGroup'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/inbox/:
    get:
      operationId: listInbox
      description: News of the caller's proposals, watched nodes and arcs to close,
        newest first.
      parameters:
      - in: query
        name: before
        schema:
          type: string
          minLength: 1
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: A page never has more than 100.
      tags:
      - inbox
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Inbox'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/inbox/read/:
    post:
      operationId: markInboxRead
      description: Mark the entries up to a time as read.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      tags:
      - inbox
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MarkReadRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/inferences/{id}/rule/:
    get:
      operationId: generaliseInference
      description: The rule that an inference is an example of, ready for `POST rules/`.
      parameters:
      - in: path
        name: id
        schema:
          type: string
        required: true
      - in: query
        name: keep
        schema:
          type: string
          minLength: 1
        description: Ids of questions, with commas between.
      tags:
      - inferences
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Generalisation'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/kits/:
    post:
      operationId: takeKit
      description: Take a starter kit. For sysadmins. 204 if the site has all of it.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      tags:
      - kits
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/KitChoiceRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/matches/contradictions/:
    get:
      operationId: listContradictions
      description: Claims that two things differ, each with the matches that make
        them one.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: 'The id of a belief set: the caller''s own, or a published one.'
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: inferred
        schema:
          type: boolean
        description: True if left out.
      - in: query
        name: lang
        schema:
          type: string
          minLength: 1
        description: Leaves out text in other languages.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: query
        name: max_price
        schema:
          type: string
          minLength: 1
        description: US dollars.
      - in: query
        name: min_quality
        schema:
          type: string
          enum:
          - low
          - medium
          - high
      - in: query
        name: valid_at
        schema:
          type: string
          minLength: 1
        description: A date or period at which the claim held, such as 1816 or 1816-04-21.
      tags:
      - matches
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ContradictionPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/matches/duplicates/:
    get:
      operationId: listDuplicates
      description: Pairs that may be one thing. A page can be empty and still have
        a `next`.
      parameters:
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: The id of a belief set.
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: node
        schema:
          type: string
          minLength: 1
        description: Only those of this node.
      tags:
      - matches
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DuplicatePage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/messages/{id}/dependants/:
    get:
      operationId: listMessageDependants
      description: The active arcs that a message stated, then those inferred from
        them.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: 'The id of a belief set: the caller''s own, or a published one.'
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: path
        name: id
        schema:
          type: string
        required: true
      - in: query
        name: inferred
        schema:
          type: boolean
        description: True if left out.
      - in: query
        name: lang
        schema:
          type: string
          minLength: 1
        description: Leaves out text in other languages.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: query
        name: max_price
        schema:
          type: string
          minLength: 1
        description: US dollars.
      - in: query
        name: min_quality
        schema:
          type: string
          enum:
          - low
          - medium
          - high
      - in: query
        name: valid_at
        schema:
          type: string
          minLength: 1
        description: A date or period at which the claim held, such as 1816 or 1816-04-21.
      tags:
      - messages
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DependantPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/messages/{id}/statements/:
    get:
      operationId: listMessageStatements
      description: The versions that a message made, removals included.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: path
        name: id
        schema:
          type: string
        required: true
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - messages
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/VersionPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/nodes/:
    post:
      operationId: createNode
      description: Make a node. Without `owner` it goes to the site's default owner,
        or the sysadmins.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      tags:
      - nodes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewNodeRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Node'
          description: ''
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WaitingNode'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/nodes/{ref}/:
    get:
      operationId: getNode
      description: A node, by its id, its percent-encoded IRI or a prefixed name.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: path
        name: ref
        schema:
          type: string
        required: true
      tags:
      - nodes
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Node'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    patch:
      operationId: updateNode
      description: 'Hand a node on or change its access. For its owner. 202: it waits
        for a second member.'
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: ref
        schema:
          type: string
        required: true
      tags:
      - nodes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NodeEditRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Node'
          description: ''
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WaitingNode'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/nodes/{ref}/combined/:
    get:
      operationId: listCombinedArcs
      description: The arcs from and to a node or a match, and from and to all that
        is matched with it.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: 'The id of a belief set: the caller''s own, or a published one.'
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: inferred
        schema:
          type: boolean
        description: True if left out.
      - in: query
        name: lang
        schema:
          type: string
          minLength: 1
        description: Leaves out text in other languages.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: query
        name: max_price
        schema:
          type: string
          minLength: 1
        description: US dollars.
      - in: query
        name: min_quality
        schema:
          type: string
          enum:
          - low
          - medium
          - high
      - in: path
        name: ref
        schema:
          type: string
        required: true
      - in: query
        name: valid_at
        schema:
          type: string
          minLength: 1
        description: A date or period at which the claim held, such as 1816 or 1816-04-21.
      tags:
      - nodes
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Combined'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/nodes/{ref}/dependants/:
    get:
      operationId: listNodeDependants
      description: 'The arcs that rest on a source, a document or a rule: stated ones,
        then inferred.'
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: 'The id of a belief set: the caller''s own, or a published one.'
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: inferred
        schema:
          type: boolean
        description: True if left out.
      - in: query
        name: lang
        schema:
          type: string
          minLength: 1
        description: Leaves out text in other languages.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: query
        name: max_price
        schema:
          type: string
          minLength: 1
        description: US dollars.
      - in: query
        name: min_quality
        schema:
          type: string
          enum:
          - low
          - medium
          - high
      - in: path
        name: ref
        schema:
          type: string
        required: true
      - in: query
        name: valid_at
        schema:
          type: string
          minLength: 1
        description: A date or period at which the claim held, such as 1816 or 1816-04-21.
      tags:
      - nodes
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DependantPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/nodes/{ref}/descendants/:
    get:
      operationId: listDescendants
      description: A person's descendants and their spouses, as the chart has them.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: 'The id of a belief set: the caller''s own, or a published one.'
      - in: query
        name: generations
        schema:
          type: integer
          maximum: 8
          minimum: 2
        description: The person is the first. 4 if left out.
      - in: query
        name: inferred
        schema:
          type: boolean
        description: True if left out.
      - in: query
        name: lang
        schema:
          type: string
          minLength: 1
        description: Leaves out text in other languages.
      - in: query
        name: max_price
        schema:
          type: string
          minLength: 1
        description: US dollars.
      - in: query
        name: min_quality
        schema:
          type: string
          enum:
          - low
          - medium
          - high
      - in: path
        name: ref
        schema:
          type: string
        required: true
      - in: query
        name: valid_at
        schema:
          type: string
          minLength: 1
        description: A date or period at which the claim held, such as 1816 or 1816-04-21.
      tags:
      - nodes
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Descendants'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/nodes/{ref}/diff/:
    get:
      operationId: compareNode
      description: Each arc at this node that differs between two moments.
      parameters:
      - in: query
        name: after
        schema:
          type: string
        description: The same. Now, if left out.
      - in: query
        name: before
        schema:
          type: string
        description: A changeset's number, a day, or an ISO 8601 instant.
        required: true
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: path
        name: ref
        schema:
          type: string
        required: true
      tags:
      - nodes
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DifferencePage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/nodes/{ref}/form/:
    get:
      operationId: getForm
      description: The type's form, or else its nearest supertype's. With neither,
        it has no fields.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: path
        name: ref
        schema:
          type: string
        required: true
      tags:
      - nodes
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TypeForm'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    put:
      operationId: proposeForm
      description: Propose the claims that differ. 204 if none does, and 409 if `version`
        is stale.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: ref
        schema:
          type: string
        required: true
      tags:
      - nodes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TypeFormEditRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/nodes/{ref}/relationships/:
    get:
      operationId: listRelationships
      description: What another person is to this one, by name, with the line between
        them.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: 'The id of a belief set: the caller''s own, or a published one.'
      - in: query
        name: inferred
        schema:
          type: boolean
        description: True if left out.
      - in: query
        name: lang
        schema:
          type: string
          minLength: 1
        description: Leaves out text in other languages.
      - in: query
        name: max_price
        schema:
          type: string
          minLength: 1
        description: US dollars.
      - in: query
        name: min_quality
        schema:
          type: string
          enum:
          - low
          - medium
          - high
      - in: path
        name: ref
        schema:
          type: string
        required: true
      - in: query
        name: to
        schema:
          type: string
          minLength: 1
        description: 'The other person: an id or an IRI.'
        required: true
      - in: query
        name: valid_at
        schema:
          type: string
          minLength: 1
        description: A date or period at which the claim held, such as 1816 or 1816-04-21.
      tags:
      - nodes
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Relationships'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/nodes/{ref}/revisions/:
    get:
      operationId: listNodeRevisions
      description: The node's owners and access over time, oldest first.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: path
        name: ref
        schema:
          type: string
        required: true
      tags:
      - nodes
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NodeRevisionPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/nodes/{ref}/suggestions/:
    get:
      operationId: listRuleSuggestions
      description: Up to 20 things that advisory rules suggest about a node.
      parameters:
      - in: path
        name: ref
        schema:
          type: string
        required: true
      tags:
      - nodes
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RuleSuggestionPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/nodes/{ref}/suggestions/{id}/:
    post:
      operationId: proposeRuleSuggestion
      description: Propose a suggestion. It stays a draft if not everyone can read
        what it rests on.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      - in: path
        name: ref
        schema:
          type: string
        required: true
      tags:
      - nodes
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/paths/:
    get:
      operationId: findPaths
      description: Where a path leads, nearest first, with its properties coalesced
        for each end.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: 'The id of a belief set: the caller''s own, or a published one.'
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: from
        schema:
          type: string
          minLength: 1
        description: An id, an IRI or a prefixed name.
        required: true
      - in: query
        name: history
        schema:
          type: boolean
        description: Take steps from earlier versions too.
      - in: query
        name: inferred
        schema:
          type: boolean
        description: True if left out.
      - in: query
        name: lang
        schema:
          type: string
          minLength: 1
        description: Leaves out text in other languages.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: query
        name: max_price
        schema:
          type: string
          minLength: 1
        description: US dollars.
      - in: query
        name: min_quality
        schema:
          type: string
          enum:
          - low
          - medium
          - high
      - in: query
        name: path
        schema:
          type: string
          minLength: 1
        description: Such as `parent+/name`.
        required: true
      - in: query
        name: paths
        schema:
          type: integer
          maximum: 10
          minimum: 1
        description: For each answer. Default 3.
      - in: query
        name: to
        schema:
          type: string
          minLength: 1
        description: Only the answer that ends at this node.
      - in: query
        name: valid_at
        schema:
          type: string
          minLength: 1
        description: A date or period at which the claim held, such as 1816 or 1816-04-21.
      tags:
      - paths
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PathAnswerPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/pattern-notices/:
    get:
      operationId: listPatternNotices
      description: Notices of arcs that a pattern missed, because their subject's
        type came after them.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - pattern-notices
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PatternNoticePage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/pattern-notices/{id}/close/:
    post:
      operationId: closeExposedArcs
      description: Propose new versions whose read audience is the old one AND the
        pattern's.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - pattern-notices
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/pattern-notices/{id}/leave/:
    post:
      operationId: leaveExposedArcs
      description: Leave the arcs as they are, and end the notice.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - pattern-notices
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/pattern-notices/{id}/versions/:
    get:
      operationId: listPatternNoticeVersions
      description: The active versions that closing would replace.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: path
        name: id
        schema:
          type: string
        required: true
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - pattern-notices
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/VersionPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/patterns/:
    get:
      operationId: listPatterns
      description: The patterns that give new arcs an audience of their subject's
        own.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - patterns
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PatternPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    post:
      operationId: createPattern
      description: Make a pattern. For sysadmins.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      tags:
      - patterns
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewPatternRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Pattern'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/patterns/{id}/:
    delete:
      operationId: deletePattern
      description: Delete a pattern. The audiences that it made stay.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - patterns
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/positions/:
    get:
      operationId: listPositions
      description: A GeoJSON feature for each position of each record. `limit` counts
        records.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: 'The id of a belief set: the caller''s own, or a published one.'
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: date_from
        schema:
          type: string
          minLength: 1
        description: Only records with a date from this one on.
      - in: query
        name: date_to
        schema:
          type: string
          minLength: 1
        description: Only records with a date up to this one.
      - in: query
        name: inferred
        schema:
          type: boolean
        description: True if left out.
      - in: query
        name: lang
        schema:
          type: string
          minLength: 1
        description: Leaves out text in other languages.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: query
        name: max_price
        schema:
          type: string
          minLength: 1
        description: US dollars.
      - in: query
        name: min_quality
        schema:
          type: string
          enum:
          - low
          - medium
          - high
      - in: query
        name: own
        schema:
          type: boolean
        description: Only records with coordinates of their own.
      - in: query
        name: record
        schema:
          type: string
          minLength: 1
        description: 'Only this record: an id or an IRI.'
      - in: query
        name: type
        schema:
          type: string
          minLength: 1
        description: Only records of this type or its subtypes.
      - in: query
        name: valid_at
        schema:
          type: string
          minLength: 1
        description: A date or period at which the claim held, such as 1816 or 1816-04-21.
      tags:
      - positions
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PositionCollection'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/problems/:
    get:
      operationId: listProblems
      description: Nodes with problems, oldest first. A page can be empty and still
        have a `next`.
      parameters:
      - in: query
        name: code
        schema:
          enum:
          - conflict
          - impossible_date
          - duplicate
          - wrong_kind
          - no_source
          - camera_position
          - missing_field
          type: string
          x-spec-enum-id: a416b61adb752f80
          minLength: 1
        description: Only this kind.
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - problems
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NodeProblemsPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/proposals/:
    get:
      operationId: listProposals
      description: The caller's own proposals, oldest first.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - proposals
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProposalPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    post:
      operationId: propose
      description: Propose changes. If one is at fault, none is stored.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      tags:
      - proposals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewProposalRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/proposals/{id}/:
    get:
      operationId: getProposal
      description: A proposal, with the versions that the caller wrote or has a vote
        on.
      parameters:
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - proposals
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    patch:
      operationId: updateProposal
      description: Edit a draft proposal.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - proposals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProposalEditRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    delete:
      operationId: deleteProposal
      description: Delete its drafts, and the proposal too if none of it was accepted.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - proposals
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/proposals/{id}/changes/:
    post:
      operationId: addChanges
      description: Add drafts to a proposal.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - proposals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ChangesRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/proposals/{id}/replies/:
    get:
      operationId: listReplies
      description: The latest 200 notes and replies that the caller may read, oldest
        first.
      parameters:
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - proposals
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Conversation'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    post:
      operationId: reply
      description: Write to the author and the reviewers, without voting.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - proposals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewReplyRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Conversation'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/proposals/{id}/submit/:
    post:
      operationId: submitProposal
      description: Send the drafts for review, with a +1 for each side that the author
        owns.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - proposals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OverrideRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/proposals/{id}/trust/:
    post:
      operationId: acceptAndTrust
      description: Accept a proposal and trust its author. A worker counts the vote
        on a large one.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - proposals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TrustingAcceptanceRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AccountStanding'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/proposals/{id}/versions/:
    get:
      operationId: listProposalVersions
      description: The versions of a proposal of any length, in the order of its changes.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: path
        name: id
        schema:
          type: string
        required: true
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - proposals
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/VersionPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/proposals/{id}/vote/:
    post:
      operationId: vote
      description: Vote for each side that the caller owns, and perhaps correct slips
        while accepting.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - proposals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewVoteRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/proposals/{id}/withdraw/:
    post:
      operationId: withdrawProposal
      description: Take the waiting versions back to draft. They lose their votes.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - proposals
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/queries/:
    get:
      operationId: listQueries
      description: The saved queries that the caller may open.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - queries
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SavedQueryPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    post:
      operationId: saveQuery
      description: Save a question, and say who else may open it.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      tags:
      - queries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewSavedQueryRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SavedQuery'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/queries/{id}/:
    get:
      operationId: getQuery
      description: A saved query.
      parameters:
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - queries
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SavedQuery'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    patch:
      operationId: updateQuery
      description: Change a saved query. For its author.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - queries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SavedQueryEditRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SavedQuery'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    delete:
      operationId: deleteQuery
      description: Delete a saved query. For its author.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - queries
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/queries/{id}/download/:
    get:
      operationId: downloadQuery
      description: A saved query's whole answer, as a file.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: 'The id of a belief set: the caller''s own, or a published one.'
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: download
        schema:
          enum:
          - csv
          - tsv
          - xlsx
          type: string
          x-spec-enum-id: 33075f87ea9319d7
          default: csv
          minLength: 1
      - in: path
        name: id
        schema:
          type: string
        required: true
      - in: query
        name: inferred
        schema:
          type: boolean
        description: True if left out.
      - in: query
        name: lang
        schema:
          type: string
          minLength: 1
        description: Leaves out text in other languages.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: query
        name: max_price
        schema:
          type: string
          minLength: 1
        description: US dollars.
      - in: query
        name: min_quality
        schema:
          type: string
          enum:
          - low
          - medium
          - high
      - in: query
        name: valid_at
        schema:
          type: string
          minLength: 1
        description: A date or period at which the claim held, such as 1816 or 1816-04-21.
      tags:
      - queries
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            '*/*':
              schema:
                type: string
                format: binary
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/queries/{id}/results/:
    get:
      operationId: runQuery
      description: A saved query's answer, by the caller's own rights.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: 'The id of a belief set: the caller''s own, or a published one.'
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: path
        name: id
        schema:
          type: string
        required: true
      - in: query
        name: inferred
        schema:
          type: boolean
        description: True if left out.
      - in: query
        name: lang
        schema:
          type: string
          minLength: 1
        description: Leaves out text in other languages.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: query
        name: max_price
        schema:
          type: string
          minLength: 1
        description: US dollars.
      - in: query
        name: min_quality
        schema:
          type: string
          enum:
          - low
          - medium
          - high
      - in: query
        name: valid_at
        schema:
          type: string
          minLength: 1
        description: A date or period at which the claim held, such as 1816 or 1816-04-21.
      tags:
      - queries
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/QueryRowPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/queue/:
    get:
      operationId: listQueue
      description: Proposals that wait for the caller's vote, oldest first.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: query
        name: state
        schema:
          enum:
          - waiting
          - declined
          - others
          type: string
          x-spec-enum-id: 6474ea7ddfa3c0cd
          minLength: 1
        description: Waiting for the caller (the default), declined, or waiting for
          others.
      - in: query
        name: warning
        schema:
          enum:
          - any
          - conflict
          - impossible_date
          - duplicate
          - wrong_kind
          - no_source
          - camera_position
          type: string
          x-spec-enum-id: e80553315c95dcef
          minLength: 1
        description: Only those with such a warning. A page can be empty and still
          have a `next`.
      tags:
      - queue
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProposalPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/rechecks/:
    get:
      operationId: listRechecks
      description: Arcs that came with a node that was handed to the caller.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - rechecks
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RecheckPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/rechecks/{id}/keep/:
    post:
      operationId: keepArc
      description: Leave the arc as it is, and close the recheck.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - rechecks
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/rechecks/{id}/remove/:
    post:
      operationId: proposeRemoval
      description: Propose the arc's removal, and close the recheck.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - rechecks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CommentRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/records/:
    get:
      operationId: list_records
      description: |-
        Records with their summaries, as the pages for browsing list them.

        A field is filtered by `is.FIELD` (a value, or a record's id), `has.FIELD` (part of a text
        or of a linked record's name), and `from.FIELD` and `to.FIELD` (dates or numbers), where
        FIELD is an id, an IRI or a prefixed name. Matched records are listed once.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: 'The id of a belief set: the caller''s own, or a published one.'
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: date_from
        schema:
          type: string
          minLength: 1
        description: Only records with a date, or an event, in the period that begins
          here.
      - in: query
        name: date_to
        schema:
          type: string
          minLength: 1
        description: Only records with a date, or an event, in the period that ends
          here.
      - in: query
        name: inferred
        schema:
          type: boolean
        description: True if left out.
      - in: query
        name: lang
        schema:
          type: string
          minLength: 1
        description: Leaves out text in other languages.
      - in: query
        name: letter
        schema:
          type: string
          minLength: 1
        description: 'The first letter of the name, or # for any that is no letter
          of an alphabet.'
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: query
        name: max_price
        schema:
          type: string
          minLength: 1
        description: US dollars.
      - in: query
        name: min_quality
        schema:
          type: string
          enum:
          - low
          - medium
          - high
      - in: query
        name: picture
        schema:
          type: boolean
        description: Only records with a picture.
      - in: query
        name: place
        schema:
          type: string
          minLength: 1
        description: A place's id, or words of its name. The places that lie in it
          count too.
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
          maxLength: 500
        description: Words to search for.
      - in: query
        name: sort
        schema:
          enum:
          - name
          - -name
          - date
          - -date
          - newest
          - oldest
          type: string
          x-spec-enum-id: 006c3285052062fa
          minLength: 1
        description: By name if left out, or best first with q.
      - in: query
        name: type
        schema:
          type: string
          minLength: 1
        description: 'Only records of this type or its subtypes: an id, an IRI or
          a prefixed name.'
      - in: query
        name: valid_at
        schema:
          type: string
          minLength: 1
        description: A date or period at which the claim held, such as 1816 or 1816-04-21.
      tags:
      - records
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RecordSummaryPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/replication/erased/:
    get:
      operationId: getErased
      description: Which of these nodes and arcs, no longer in the inventory, were
        erased.
      parameters:
      - in: query
        name: ids
        schema:
          type: string
          minLength: 1
        description: Of nodes and arcs, between commas.
      tags:
      - replication
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ErasedIds'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/replication/feed/:
    get:
      operationId: getFeed
      description: The nodes and versions that the caller can read, in the order of
        the log.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: 'From the page before. Left out: from the start.'
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: Nodes and versions; 1000 at most.
      tags:
      - replication
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Feed'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/replication/files/{id}/:
    get:
      operationId: getFeedFile
      description: The file of a version or a digitisation in the feed.
      parameters:
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - replication
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            '*/*':
              schema:
                type: string
                format: binary
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/replication/inventory/:
    get:
      operationId: getInventory
      description: The ids of the nodes or arcs, up to a cursor, that the caller can
        still read.
      parameters:
      - in: query
        name: after
        schema:
          type: string
          format: uuid
        description: The greatest id of the page before.
      - in: query
        name: kind
        schema:
          enum:
          - nodes
          - arcs
          type: string
          x-spec-enum-id: 54a2c045f064e57c
          minLength: 1
        required: true
      - in: query
        name: through
        schema:
          type: string
          minLength: 1
        description: A cursor of the feed.
      tags:
      - replication
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Inventory'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/reports/:
    get:
      operationId: listReports
      description: For a reviewer, the open reports about what they can read, oldest
        first.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - reports
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AbuseReportPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    post:
      operationId: report
      description: Ask the reviewers to look at a node or an arc.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      tags:
      - reports
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewAbuseReportRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AbuseReport'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/reports/{id}/dismiss/:
    post:
      operationId: dismissReport
      description: Delete a report, and leave what it is about.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - reports
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/requests/:
    get:
      operationId: listRequests
      description: What waits for a second member in the caller's four-eyes groups,
        oldest first.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - requests
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WaitingRequestPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/requests/{id}/:
    get:
      operationId: getRequest
      description: A request, for as long as it waits.
      parameters:
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - requests
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WaitingRequest'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/requests/{id}/confirm/:
    post:
      operationId: confirmRequest
      description: Carry out another member's request.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - requests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OverrideRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/requests/{id}/decline/:
    post:
      operationId: declineRequest
      description: Decline another member's request, or cancel one's own.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - requests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OverrideRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/rules/:
    get:
      operationId: listRules
      description: The published rules, in any mode.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - rules
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RulePage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    post:
      operationId: proposeRule
      description: Propose a rule to the sysadmins. Its id is the `subject` of the
        one version.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      tags:
      - rules
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewRuleRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/rules/{id}/:
    get:
      operationId: getRule
      description: A published rule, or a proposed one that the caller wrote or has
        a vote on.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - rules
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Rule'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/rules/{id}/mode/:
    post:
      operationId: proposeRuleMode
      description: Propose another mode for a rule.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - rules
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ModeChangeRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/rules/{id}/record/:
    get:
      operationId: getRuleRecord
      description: How the rule's conclusions compare with independent claims that
        the caller sees.
      parameters:
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - rules
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TrackRecord'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/rules/{id}/resume/:
    post:
      operationId: resumeRule
      description: Have the workers try a paused rule again, and all that it holds
        back. For sysadmins.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - rules
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/rules/preview/:
    post:
      operationId: previewRule
      description: What a rule would conclude in one step from what the caller sees.
        Nothing is stored.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      tags:
      - rules
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RuleToTryRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Trial'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/rules/sets/{name}/mode/:
    post:
      operationId: proposeRuleSetMode
      description: Propose one mode for all the rules of a built-in set, such as `kinship`.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - rules
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ModeChangeRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/rules/stops/:
    get:
      operationId: listRuleStops
      description: Up to 100 budgets that stop the caller's conclusions. Sysadmins
        get everyone's.
      tags:
      - rules
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RuleStopPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/search/:
    get:
      operationId: search
      description: Nodes by their names and their other text, best first.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: 'The id of a belief set: the caller''s own, or a published one.'
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: date_from
        schema:
          type: string
          minLength: 1
        description: Only records with a date in the period that begins here, such
          as 1816 or 1816-04-21.
      - in: query
        name: date_to
        schema:
          type: string
          minLength: 1
        description: Only records with a date in the period that ends here, such as
          1816 or 1816-04-21.
      - in: query
        name: inferred
        schema:
          type: boolean
        description: True if left out.
      - in: query
        name: lang
        schema:
          type: string
          minLength: 1
        description: Leaves out text in other languages.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: query
        name: max_price
        schema:
          type: string
          minLength: 1
        description: US dollars.
      - in: query
        name: min_quality
        schema:
          type: string
          enum:
          - low
          - medium
          - high
      - in: query
        name: q
        schema:
          type: string
          maxLength: 500
        required: true
      - in: query
        name: type
        schema:
          type: string
          minLength: 1
        description: 'Only records of this type: an id, an IRI or a prefixed name.'
      - in: query
        name: valid_at
        schema:
          type: string
          minLength: 1
        description: A date or period at which the claim held, such as 1816 or 1816-04-21.
      tags:
      - search
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/HitPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/site/:
    get:
      operationId: getSite
      description: The site's settings.
      tags:
      - site
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Site'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    patch:
      operationId: updateSite
      description: Replace each field that is given. For sysadmins. 409 for a change
        to a `fixed` one.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      tags:
      - site
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SiteEditRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Site'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/site/logo/:
    post:
      operationId: setLogo
      description: Replace the logo with a PNG, JPEG, WebP or GIF. A small copy is
        kept. For sysadmins.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      tags:
      - site
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewFileRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Site'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    delete:
      operationId: removeLogo
      description: Remove the logo. For sysadmins.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      tags:
      - site
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/site/pages/:
    get:
      operationId: listSitePages
      description: About, and then the other pages in their order.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - site
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SitePages'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    post:
      operationId: createSitePage
      description: Add a page, linked from the footer unless `place` says otherwise.
        For sysadmins.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      tags:
      - site
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewSitePageRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SitePage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/site/pages/{slug}/:
    get:
      operationId: getSitePage
      description: One page. `about` always exists.
      parameters:
      - in: path
        name: slug
        schema:
          type: string
        required: true
      tags:
      - site
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SitePage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    patch:
      operationId: updateSitePage
      description: Replace each field that is given. For sysadmins.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: slug
        schema:
          type: string
        required: true
      tags:
      - site
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SitePageEditRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SitePage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    delete:
      operationId: deleteSitePage
      description: Delete a page. `about` only loses its text. For sysadmins.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: slug
        schema:
          type: string
        required: true
      tags:
      - site
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/sources/:
    get:
      operationId: listSources
      description: The sources that the caller sees in use, and their own. `POST nodes/`
        makes one.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: kind
        schema:
          type: string
          minLength: 1
        description: 'One of: citation, digitisation, inference, document.'
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - sources
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ListedSourcePage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/sources/{id}/:
    get:
      operationId: getSource
      description: What a source holds, its quality and its corrections.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - sources
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Source'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/sources/{id}/arcs/:
    get:
      operationId: listArcsFromSource
      description: The active versions that cite this source.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: 'The id of a belief set: the caller''s own, or a published one.'
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: path
        name: id
        schema:
          type: string
        required: true
      - in: query
        name: inferred
        schema:
          type: boolean
        description: True if left out.
      - in: query
        name: lang
        schema:
          type: string
          minLength: 1
        description: Leaves out text in other languages.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: query
        name: max_price
        schema:
          type: string
          minLength: 1
        description: US dollars.
      - in: query
        name: min_quality
        schema:
          type: string
          enum:
          - low
          - medium
          - high
      - in: query
        name: valid_at
        schema:
          type: string
          minLength: 1
        description: A date or period at which the claim held, such as 1816 or 1816-04-21.
      tags:
      - sources
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/VersionPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/sources/{id}/conclusions/:
    get:
      operationId: listConclusionsFromSource
      description: What rules infer from the arcs that cite this source, and in how
        many steps.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: 'The id of a belief set: the caller''s own, or a published one.'
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: path
        name: id
        schema:
          type: string
        required: true
      - in: query
        name: inferred
        schema:
          type: boolean
        description: True if left out.
      - in: query
        name: lang
        schema:
          type: string
          minLength: 1
        description: Leaves out text in other languages.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: query
        name: max_price
        schema:
          type: string
          minLength: 1
        description: US dollars.
      - in: query
        name: min_quality
        schema:
          type: string
          enum:
          - low
          - medium
          - high
      - in: query
        name: valid_at
        schema:
          type: string
          minLength: 1
        description: A date or period at which the claim held, such as 1816 or 1816-04-21.
      tags:
      - sources
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SourceConclusionPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/sources/{id}/file/:
    get:
      operationId: getSourceFile
      description: The file of a digitisation, or with `width` a picture of it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
        required: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: The page of a PDF or TIFF to draw.
      - in: query
        name: width
        schema:
          type: integer
          minimum: 1
        description: Gives a WebP picture of the file, at the nearest of the widths
          [160, 320, 640, 1280, 2048, 4096].
      tags:
      - sources
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            '*/*':
              schema:
                type: string
                format: binary
          description: ''
        '206':
          content:
            '*/*':
              schema:
                type: string
                format: binary
          description: ''
        '304':
          description: No response body
        '416':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/sources/{id}/provenance/:
    get:
      operationId: getProvenance
      description: Where a source came from (generations above 0) and what was made
        from it (below 0).
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          minLength: 1
        description: A changeset's number, a day, or an ISO 8601 instant.
      - in: query
        name: beliefs
        schema:
          type: string
          minLength: 1
        description: 'The id of a belief set: the caller''s own, or a published one.'
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: path
        name: id
        schema:
          type: string
        required: true
      - in: query
        name: inferred
        schema:
          type: boolean
        description: True if left out.
      - in: query
        name: lang
        schema:
          type: string
          minLength: 1
        description: Leaves out text in other languages.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      - in: query
        name: max_price
        schema:
          type: string
          minLength: 1
        description: US dollars.
      - in: query
        name: min_quality
        schema:
          type: string
          enum:
          - low
          - medium
          - high
      - in: query
        name: valid_at
        schema:
          type: string
          minLength: 1
        description: A date or period at which the claim held, such as 1816 or 1816-04-21.
      tags:
      - sources
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Provenance'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/sources/keys/:
    get:
      operationId: listCitationKeys
      description: The keys that forms suggest for a citation. Any other can be used
        too.
      tags:
      - sources
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CitationKeyPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/sources/recent/:
    get:
      operationId: listRecentSources
      description: What the caller cited last, newest first.
      tags:
      - sources
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ListedSourcePage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/status/:
    get:
      operationId: getStatus
      description: Lag, failures, paused rules and stopped members. For sysadmins.
      tags:
      - status
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Status'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/status/jobs/{id}/retry/:
    post:
      operationId: retryFailedJob
      description: Queue a failed job again. For sysadmins.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - status
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/takedowns/:
    get:
      operationId: listTakedowns
      description: The takedowns that the caller made or was told of, oldest first.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - takedowns
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TakedownPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    post:
      operationId: takeDown
      description: Hide something, past included, from all but its owners and the
        sysadmins.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      tags:
      - takedowns
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewTakedownRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Takedown'
          description: ''
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TakedownPreview'
          description: ''
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/QueuedTakedown'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/takedowns/{id}/:
    get:
      operationId: getTakedown
      description: A takedown. One that a job makes is found once that has run.
      parameters:
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - takedowns
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Takedown'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/takedowns/{id}/undo/:
    post:
      operationId: undoTakedown
      description: Give back the audiences. After an owner's takedown, `undoing` may
        wait for consent.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - takedowns
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OverrideRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Takedown'
          description: ''
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/QueuedTakedown'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/users/{name}/:
    get:
      operationId: getUser
      description: An account's standing. For the site's reviewers.
      parameters:
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - users
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AccountStanding'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    patch:
      operationId: updateUser
      description: |-
        Trust an account, or make it a newcomer again. What it has waiting goes on waiting.

        Or choose the name that your own account is shown by.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - users
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AccountStandingEditRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AccountStanding'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/users/{name}/block/:
    post:
      operationId: blockUser
      description: Decline all that an account has waiting, and deactivate it.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - users
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AccountStanding'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/versions/{id}/:
    get:
      operationId: getVersion
      description: One version, in any state.
      parameters:
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - versions
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Version'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    patch:
      operationId: updateDraft
      description: Edit a draft, or point it at another `replaces`.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - versions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DraftEditRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Version'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    delete:
      operationId: deleteDraft
      description: Delete a draft without trace.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - versions
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/versions/{id}/file/:
    get:
      operationId: getFile
      description: The file that is this version's value, or with `width` a picture
        of it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
        required: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: The page of a PDF or TIFF to draw.
      - in: query
        name: width
        schema:
          type: integer
          minimum: 1
        description: Gives a WebP picture of the file, at the nearest of the widths
          [160, 320, 640, 1280, 2048, 4096].
      tags:
      - versions
      security:
      - tokenAuth: []
      - cookieAuth: []
      - {}
      responses:
        '200':
          content:
            '*/*':
              schema:
                type: string
                format: binary
          description: ''
        '206':
          content:
            '*/*':
              schema:
                type: string
                format: binary
          description: ''
        '304':
          description: No response body
        '416':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/visitor-suggestions/:
    get:
      operationId: listVisitorSuggestions
      description: The suggestions that wait on the caller's nodes, oldest first.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - visitor-suggestions
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/VisitorSuggestionPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    post:
      operationId: sendVisitorSuggestion
      description: Send a node's owner a suggestion, where the site allows it. It
        needs no token.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      tags:
      - visitor-suggestions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewVisitorSuggestionRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/visitor-suggestions/{id}/dismiss/:
    post:
      operationId: dismissVisitorSuggestion
      description: Delete the suggestion.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - visitor-suggestions
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/visitor-suggestions/{id}/propose/:
    post:
      operationId: proposeFromVisitorSuggestion
      description: Propose changes and delete the suggestion. Its words are not copied.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - visitor-suggestions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewProposalRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/watches/:
    get:
      operationId: listWatches
      description: The nodes that the caller watches.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          pattern: ^[A-Za-z0-9_-]{8}$
        description: From the `next` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: 100 if left out. A page never has more than 1000.
      tags:
      - watches
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WatchPage'
          description: ''
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
  /api/v1/watches/{ref}/:
    put:
      operationId: watchNode
      description: Have later changes to this node come to the inbox.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: ref
        schema:
          type: string
        required: true
      tags:
      - watches
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
    delete:
      operationId: unwatchNode
      description: Stop watching this node.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          pattern: ^[ -~]*$
        description: Sending the same request again with this key gives the first
          answer again.
      - in: path
        name: ref
        schema:
          type: string
        required: true
      tags:
      - watches
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The request is invalid.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not signed in.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Not allowed.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Absent, or hidden from the caller.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A conflict, or the wrong state.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over a limit of size.
        '415':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The body has the wrong Content-Type.
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: Over the rate limit. See Retry-After.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: The database is not answering.
components:
  schemas:
    AbuseReport:
      type: object
      properties:
        id:
          type: string
          format: uuid
        node:
          type:
          - string
          - 'null'
          format: uuid
        arc:
          type:
          - string
          - 'null'
          format: uuid
        by:
          type:
          - string
          - 'null'
          description: Null for a visitor.
        reason:
          type: string
        created:
          type: string
          format: date-time
      required:
      - arc
      - by
      - created
      - id
      - node
      - reason
    AbuseReportPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/AbuseReport'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    AccountStanding:
      type: object
      properties:
        name:
          type: string
        shown_to_visitors:
          type: string
          description: What visitors see in place of `name`.
        trusted:
          type: boolean
          description: False for a newcomer.
        active:
          type: boolean
          description: False once it is blocked or deactivated.
        accepted:
          type: integer
          description: Its accepted proposals, of those that the caller can see.
      required:
      - accepted
      - active
      - name
      - shown_to_visitors
      - trusted
    AccountStandingEditRequest:
      type: object
      properties:
        trusted:
          type: boolean
          description: For reviewers.
        display_name:
          type: string
          description: For the account's holder.
    AddArcRequest:
      type: object
      properties:
        subject:
          type: string
          minLength: 1
          description: An id, an IRI, a prefixed name, or `_:name` for a node made
            by this proposal.
        predicate:
          type: string
          minLength: 1
          description: An id, an IRI, a prefixed name, or `_:name` for a node made
            by this proposal.
        object:
          type:
          - string
          - 'null'
          description: An id, an IRI, a prefixed name, or `_:name` for a node made
            by this proposal.
        value:
          oneOf:
          - $ref: '#/components/schemas/NewValue'
          - type: 'null'
        source:
          type:
          - string
          - 'null'
          description: An id, an IRI, a prefixed name, or `_:name` for a node made
            by this proposal.
        read:
          type:
          - string
          - 'null'
          description: An audience, such as `group:staff OR user:ann`.
        write:
          type:
          - string
          - 'null'
          description: An audience, such as `group:staff OR user:ann`.
        name:
          type:
          - string
          - 'null'
          description: A link name.
          maxLength: 200
        valid_from:
          type:
          - string
          - integer
          - 'null'
        valid_to:
          type:
          - string
          - integer
          - 'null'
        quality:
          type:
          - string
          - 'null'
          description: low, medium or high.
        price:
          type:
          - string
          - number
          - 'null'
        op:
          enum:
          - add
          type: string
          x-spec-enum-id: 6ec41c767f2fb3ca
        ref:
          type: string
          minLength: 1
          description: A `_:name` by which later changes speak of this arc.
      required:
      - op
      - predicate
      - subject
      additionalProperties: false
    Audience:
      type: object
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
        formula:
          type: string
        owner:
          type:
          - string
          - 'null'
        reference:
          type: string
          description: What stands for it in a formula.
      required:
      - formula
      - id
      - name
      - owner
      - reference
    AudienceEditRequest:
      type: object
      properties:
        override:
          type: boolean
          description: A sysadmin acts for the owners. History shows it.
        name:
          type: string
          minLength: 1
        formula:
          type: string
          minLength: 1
          description: An audience, such as `group:staff OR user:ann`.
      additionalProperties: false
    AudiencePage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Audience'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    BeliefComparison:
      type: object
      properties:
        only_first:
          $ref: '#/components/schemas/Losses'
        only_second:
          $ref: '#/components/schemas/Losses'
      required:
      - only_first
      - only_second
    BeliefEntry:
      type: object
      properties:
        id:
          type: string
          format: uuid
        target:
          type: string
          description: The reference by which it is added to a set.
        kind:
          type: string
          description: '`node`, `arc`, `inferred` or `derivation`.'
        node:
          type:
          - string
          - 'null'
          format: uuid
          description: The node, or a derivation's rule.
        claim:
          oneOf:
          - $ref: '#/components/schemas/Version'
          - type: 'null'
        premises:
          type: array
          items:
            type: string
            format: uuid
      required:
      - claim
      - id
      - kind
      - node
      - premises
      - target
    BeliefEntryPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/BeliefEntry'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    BeliefSet:
      type: object
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
        description:
          type: string
        kind:
          type: string
          enum:
          - except
          - only
        published:
          type: boolean
        user:
          type: string
        chosen:
          type: boolean
          description: The caller reads the site's pages under it.
      required:
      - chosen
      - description
      - id
      - kind
      - name
      - published
      - user
    BeliefSetEditRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
        description:
          type: string
        published:
          type: boolean
        chosen:
          type: boolean
          description: Anyone who can use the set may send this alone.
      additionalProperties: false
    BeliefSetPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/BeliefSet'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    Cell:
      type: object
      properties:
        values:
          type: array
          items:
            $ref: '#/components/schemas/CellValue'
        more:
          type: boolean
      required:
      - more
      - values
    CellValue:
      type: object
      properties:
        node:
          oneOf:
          - $ref: '#/components/schemas/LabelledNode'
          - type: 'null'
        value:
          oneOf:
          - $ref: '#/components/schemas/Value'
          - type: 'null'
        arc:
          type: string
          format: uuid
        inferred:
          type: boolean
      required:
      - arc
      - inferred
      - node
      - value
    ChangeArcRequest:
      type: object
      properties:
        arc:
          type: string
          minLength: 1
        replaces:
          type: string
          minLength: 1
          description: The id of the arc's latest version.
        subject:
          type: string
          minLength: 1
          description: An id, an IRI, a prefixed name, or `_:name` for a node made
            by this proposal.
        predicate:
          type: string
          minLength: 1
          description: An id, an IRI, a prefixed name, or `_:name` for a node made
            by this proposal.
        object:
          type:
          - string
          - 'null'
          description: An id, an IRI, a prefixed name, or `_:name` for a node made
            by this proposal.
        value:
          oneOf:
          - $ref: '#/components/schemas/NewValue'
          - type: 'null'
        source:
          type:
          - string
          - 'null'
          description: An id, an IRI, a prefixed name, or `_:name` for a node made
            by this proposal.
        read:
          type:
          - string
          - 'null'
          description: An audience, such as `group:staff OR user:ann`.
        write:
          type:
          - string
          - 'null'
          description: An audience, such as `group:staff OR user:ann`.
        name:
          type:
          - string
          - 'null'
          description: A link name.
          maxLength: 200
        valid_from:
          type:
          - string
          - integer
          - 'null'
        valid_to:
          type:
          - string
          - integer
          - 'null'
        quality:
          type:
          - string
          - 'null'
          description: low, medium or high.
        price:
          type:
          - string
          - number
          - 'null'
        op:
          enum:
          - change
          type: string
          x-spec-enum-id: c938f4d088544f6b
        restore:
          type: string
          minLength: 1
          description: An earlier version whose wording comes back.
      required:
      - arc
      - op
      - replaces
      additionalProperties: false
    ChangeRequest:
      oneOf:
      - $ref: '#/components/schemas/AddArcRequest'
      - $ref: '#/components/schemas/ChangeArcRequest'
      - $ref: '#/components/schemas/RemoveArcRequest'
      discriminator:
        propertyName: op
        mapping:
          add: '#/components/schemas/AddArcRequest'
          change: '#/components/schemas/ChangeArcRequest'
          remove: '#/components/schemas/RemoveArcRequest'
    ChangesRequest:
      type: object
      properties:
        changes:
          type: array
          items:
            $ref: '#/components/schemas/ChangeRequest'
        nodes:
          type: object
          additionalProperties:
            $ref: '#/components/schemas/NewNodeRequest'
      required:
      - changes
      additionalProperties: false
    Changeset:
      type: object
      properties:
        number:
          type: integer
        message:
          type: string
          format: uuid
        time:
          type: string
          format: date-time
        author:
          type:
          - string
          - 'null'
        author_display_name:
          type:
          - string
          - 'null'
        comment:
          type: string
        kind:
          enum:
          - setup
          - claims
          - node
          - group
          - audience
          - inference
          - erasure
          type: string
          x-spec-enum-id: fd59d104d17bfe2d
        activated_by:
          type:
          - string
          - 'null'
        override:
          type: boolean
      required:
      - activated_by
      - author
      - author_display_name
      - comment
      - kind
      - message
      - number
      - override
      - time
    ChangesetPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Changeset'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    CitationKey:
      type: object
      properties:
        key:
          type: string
        label:
          type: string
      required:
      - key
      - label
    CitationKeyPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/CitationKey'
        next:
          type:
          - string
          - 'null'
      required:
      - next
      - results
    Combined:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Version'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
        members:
          type: array
          items:
            type: string
            format: uuid
          description: The node and all that is matched with it.
        complete:
          type: boolean
          description: False if there were more members than are followed.
      required:
      - complete
      - members
      - next
      - results
    CommentRequest:
      type: object
      properties:
        comment:
          type: string
          maxLength: 10000
      additionalProperties: false
    Conclusion:
      type: object
      properties:
        subject:
          $ref: '#/components/schemas/NamedNode'
        predicate:
          $ref: '#/components/schemas/NamedNode'
        object:
          oneOf:
          - $ref: '#/components/schemas/NamedNode'
          - type: 'null'
        value:
          oneOf:
          - $ref: '#/components/schemas/Value'
          - type: 'null'
        premises:
          type: array
          items:
            $ref: '#/components/schemas/Said'
        already_stated:
          type: boolean
        change:
          type: object
          description: As `POST proposals/` takes it.
      required:
      - already_stated
      - change
      - object
      - predicate
      - premises
      - subject
      - value
    Connections:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Path'
        through_hub:
          type: boolean
          description: They share only a type or a much linked node.
        complete:
          type: boolean
          description: False if hubs or limits kept some links from being tried.
      required:
      - complete
      - results
      - through_hub
    Consumer:
      type: object
      properties:
        name:
          type: string
        behind:
          type: integer
        error:
          type:
          - string
          - 'null'
      required:
      - behind
      - error
      - name
    Contradiction:
      type: object
      properties:
        denial:
          $ref: '#/components/schemas/Version'
        chain:
          type: array
          items:
            $ref: '#/components/schemas/Version'
      required:
      - chain
      - denial
    ContradictionPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Contradiction'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    Conversation:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Remark'
      required:
      - results
    CorrectionRequest:
      type: object
      properties:
        version:
          type: string
          minLength: 1
          description: A waiting version of the proposal.
        value:
          oneOf:
          - $ref: '#/components/schemas/NewValue'
          - type: 'null'
        object:
          type:
          - string
          - 'null'
          description: An id, an IRI, a prefixed name, or `_:name` for a node made
            by this proposal.
        source:
          type:
          - string
          - 'null'
          description: An id, an IRI, a prefixed name, or `_:name` for a node made
            by this proposal.
        valid_from:
          type:
          - string
          - integer
          - 'null'
        valid_to:
          type:
          - string
          - integer
          - 'null'
        quality:
          type:
          - string
          - 'null'
          description: low, medium or high.
        price:
          type:
          - string
          - number
          - 'null'
      required:
      - version
      additionalProperties: false
    DependantPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/DistantVersion'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    Descendant:
      type: object
      properties:
        id:
          type: string
          format: uuid
        label:
          type: string
        born:
          type:
          - string
          - 'null'
          description: A year in words, such as “c. 1820”.
        died:
          type:
          - string
          - 'null'
          description: A year in words, such as “c. 1820”.
        generation:
          type: integer
        spouses:
          type: array
          items:
            $ref: '#/components/schemas/Relative'
        children:
          type: array
          items:
            $ref: '#/components/schemas/DescendantChild'
        children_left_out:
          type: integer
          description: Ask for this person's descendants to get them.
      required:
      - born
      - children
      - children_left_out
      - died
      - generation
      - id
      - label
      - spouses
    DescendantChild:
      type: object
      properties:
        id:
          type: string
          format: uuid
        adopted:
          type: boolean
      required:
      - adopted
      - id
    Descendants:
      type: object
      properties:
        people:
          type: array
          items:
            $ref: '#/components/schemas/Descendant'
          description: Each once, starting with the person.
      required:
      - people
    Difference:
      type: object
      properties:
        arc:
          type: string
          format: uuid
        before:
          oneOf:
          - $ref: '#/components/schemas/Version'
          - type: 'null'
        after:
          oneOf:
          - $ref: '#/components/schemas/Version'
          - type: 'null'
      required:
      - after
      - arc
      - before
    DifferencePage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Difference'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    DistantVersion:
      type: object
      properties:
        id:
          type: string
          format: uuid
        arc:
          type: string
          format: uuid
        type_id:
          type: integer
        revision:
          type:
          - integer
          - 'null'
        state:
          enum:
          - draft
          - submitted
          - active
          - superseded
          type: string
          x-spec-enum-id: 28d43e592457d285
        subject:
          type: string
          description: An id, or `restricted` if the caller may not read it.
        predicate:
          type:
          - string
          - 'null'
          description: An id, or `restricted` if the caller may not read it. Null
            in a removal.
        object:
          type:
          - string
          - 'null'
          description: An id, or `restricted` if the caller may not read it.
        value:
          oneOf:
          - $ref: '#/components/schemas/Value'
          - type: 'null'
        file:
          oneOf:
          - $ref: '#/components/schemas/File'
          - type: 'null'
        read:
          type:
          - string
          - 'null'
        write:
          type:
          - string
          - 'null'
        source:
          type:
          - string
          - 'null'
          description: An id, or `restricted` if the caller may not read it.
        explicit:
          type: boolean
        inferred:
          type: boolean
        votes:
          type: array
          items:
            $ref: '#/components/schemas/Vote'
          description: The votes that have been cast.
        sides:
          type: array
          items:
            $ref: '#/components/schemas/Side'
          description: Every side whose consent is needed.
        notes:
          type: array
          items:
            $ref: '#/components/schemas/Note'
        declined:
          type: boolean
        replaces:
          type:
          - string
          - 'null'
          format: uuid
        name:
          type:
          - string
          - 'null'
        valid_from:
          type:
          - string
          - 'null'
        valid_to:
          type:
          - string
          - 'null'
        quality:
          type:
          - string
          - 'null'
          description: low, medium or high.
        price:
          type:
          - string
          - 'null'
          description: US dollars, as an exact decimal.
        changeset:
          type:
          - integer
          - 'null'
        activated:
          type:
          - string
          - 'null'
          format: date-time
        activated_by:
          type:
          - string
          - 'null'
        deactivated:
          type:
          - string
          - 'null'
          format: date-time
        restricted:
          type: boolean
          description: The caller took part in it, but may no longer read it.
        warnings:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/Warning'
          description: What looks wrong, while it is a draft or waits. Null if it
            was not checked.
        distance:
          type: integer
          description: In generations of inference. A stated arc is at 0 from its
            own source and message.
      required:
      - activated
      - activated_by
      - arc
      - changeset
      - deactivated
      - declined
      - distance
      - explicit
      - file
      - id
      - inferred
      - name
      - notes
      - object
      - predicate
      - price
      - quality
      - read
      - replaces
      - restricted
      - revision
      - sides
      - source
      - state
      - subject
      - type_id
      - valid_from
      - valid_to
      - value
      - votes
      - warnings
      - write
    Document:
      type: object
      properties:
        name:
          type: string
        id:
          type: string
          format: uuid
          description: Of its node.
        iri:
          type: string
        owner:
          type: string
        format:
          type: string
          description: 'What it was last read as: rdf, or another format''s name.'
      required:
      - format
      - id
      - iri
      - name
      - owner
    DocumentAddress:
      type: object
      properties:
        url:
          type:
          - string
          - 'null'
        refresh_hours:
          type:
          - integer
          - 'null'
        refreshed:
          type:
          - string
          - 'null'
          format: date-time
        error:
          type:
          - string
          - 'null'
        notify:
          type:
          - string
          - 'null'
          description: Anyone who POSTs here starts a refresh.
      required:
      - error
      - notify
      - refresh_hours
      - refreshed
      - url
    DocumentAddressChangeRequest:
      type: object
      properties:
        url:
          type: string
          description: Empty to end refreshing.
        refresh_hours:
          type:
          - integer
          - 'null'
          description: Null for no schedule.
      additionalProperties: false
    DocumentAudiences:
      type: object
      properties:
        public:
          $ref: '#/components/schemas/DocumentPeople'
        private:
          $ref: '#/components/schemas/DocumentPeople'
      required:
      - private
      - public
    DocumentConflict:
      type: object
      properties:
        arc:
          type: string
          format: uuid
        reason:
          type: string
      required:
      - arc
      - reason
    DocumentFact:
      type: object
      properties:
        field:
          type: string
        value:
          type: string
      required:
      - field
      - value
    DocumentLookAlikeIds:
      type: object
      properties:
        row:
          type: integer
        ids:
          type: array
          items:
            type: string
            format: uuid
      required:
      - ids
      - row
    DocumentLookAlikeRecord:
      type: object
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
        facts:
          type: array
          items:
            $ref: '#/components/schemas/DocumentFact'
      required:
      - facts
      - id
      - name
    DocumentLookAlikeRow:
      type: object
      properties:
        row:
          type: integer
          description: To join it to a record, send option=same.ROW=ID.
        name:
          type: string
        facts:
          type: array
          items:
            $ref: '#/components/schemas/DocumentFact'
        records:
          type: array
          items:
            $ref: '#/components/schemas/DocumentLookAlikeRecord'
      required:
      - facts
      - name
      - records
      - row
    DocumentLookAlikes:
      type: object
      properties:
        count:
          type: integer
        unchecked:
          type: integer
          description: New rows beyond the limit, which were not compared.
        rows:
          type: array
          items:
            $ref: '#/components/schemas/DocumentLookAlikeRow'
          description: The first 500.
        further:
          type: array
          items:
            $ref: '#/components/schemas/DocumentLookAlikeIds'
          description: The others, with only the ids of their records.
        doubtful:
          type: array
          items:
            type: integer
          description: The rows that may be earlier records of the document.
      required:
      - count
      - doubtful
      - further
      - rows
      - unchecked
    DocumentOutcome:
      type: object
      properties:
        document:
          type: string
        message:
          type:
          - string
          - 'null'
          format: uuid
        proposal:
          type:
          - string
          - 'null'
          format: uuid
        accepted:
          type: boolean
        repeated:
          type: boolean
          description: It had been sent before, and this is the first answer.
        added:
          type: integer
        removed:
          type: integer
        changed:
          type: integer
          description: These count as added and as removed too.
        unchanged:
          type: integer
        conflicted:
          type: integer
        conflicts:
          type: array
          items:
            $ref: '#/components/schemas/DocumentConflict'
        warnings:
          type: array
          items:
            type: string
        read:
          type: string
          description: 'In a dry run: the audience of what is added.'
        audiences:
          allOf:
          - $ref: '#/components/schemas/DocumentAudiences'
          description: In a dry run of a family tree. `public` means seen by `read`.
        look_alikes:
          allOf:
          - $ref: '#/components/schemas/DocumentLookAlikes'
          description: In a dry run of a table, if rows resemble existing records.
      required:
      - accepted
      - added
      - changed
      - conflicted
      - conflicts
      - document
      - message
      - proposal
      - removed
      - repeated
      - unchanged
      - warnings
    DocumentPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Document'
        next:
          type:
          - string
          - 'null'
      required:
      - next
      - results
    DocumentPeople:
      type: object
      properties:
        count:
          type: integer
        people:
          type: array
          items:
            $ref: '#/components/schemas/DocumentPerson'
          description: The first 500.
      required:
      - count
      - people
    DocumentPerson:
      type: object
      properties:
        name:
          type: string
        dates:
          type: string
        reason:
          type: string
      required:
      - dates
      - name
      - reason
    Doubt:
      type: object
      properties:
        entry:
          $ref: '#/components/schemas/BeliefEntry'
        derivations:
          type: array
          items:
            $ref: '#/components/schemas/BeliefEntry'
        falls:
          $ref: '#/components/schemas/Losses'
      required:
      - derivations
      - entry
      - falls
    DraftEditRequest:
      type: object
      properties:
        subject:
          type: string
          minLength: 1
          description: An id, an IRI, a prefixed name, or `_:name` for a node made
            by this proposal.
        predicate:
          type: string
          minLength: 1
          description: An id, an IRI, a prefixed name, or `_:name` for a node made
            by this proposal.
        object:
          type:
          - string
          - 'null'
          description: An id, an IRI, a prefixed name, or `_:name` for a node made
            by this proposal.
        value:
          oneOf:
          - $ref: '#/components/schemas/NewValue'
          - type: 'null'
        source:
          type:
          - string
          - 'null'
          description: An id, an IRI, a prefixed name, or `_:name` for a node made
            by this proposal.
        read:
          type:
          - string
          - 'null'
          description: An audience, such as `group:staff OR user:ann`.
        write:
          type:
          - string
          - 'null'
          description: An audience, such as `group:staff OR user:ann`.
        name:
          type:
          - string
          - 'null'
          description: A link name.
          maxLength: 200
        valid_from:
          type:
          - string
          - integer
          - 'null'
        valid_to:
          type:
          - string
          - integer
          - 'null'
        quality:
          type:
          - string
          - 'null'
          description: low, medium or high.
        price:
          type:
          - string
          - number
          - 'null'
        replaces:
          type: string
          minLength: 1
      additionalProperties: false
    Duplicate:
      type: object
      properties:
        first:
          type: string
          format: uuid
        second:
          type: string
          format: uuid
        score:
          type: integer
          maximum: 100
          minimum: 0
        reasons:
          type: array
          items:
            type: string
      required:
      - first
      - reasons
      - score
      - second
    DuplicatePage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Duplicate'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    ErasedIds:
      type: object
      properties:
        erased:
          type: array
          items:
            type: string
            format: uuid
      required:
      - erased
    Erasure:
      type: object
      properties:
        kind:
          enum:
          - claim
          - comment
          - record
          - source
          - document
          type: string
          x-spec-enum-id: 0369cfc462f95d47
        counts:
          type: object
          additionalProperties:
            type: integer
        id:
          type: string
          format: uuid
        by:
          type:
          - string
          - 'null'
          description: Null for the operator.
        time:
          type: string
          format: date-time
        changeset:
          type: integer
        reason:
          type: string
        finished:
          type: boolean
          description: The disk has been cleared too.
      required:
      - by
      - changeset
      - counts
      - finished
      - id
      - kind
      - reason
      - time
    ErasurePage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Erasure'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    ErasurePreview:
      type: object
      properties:
        kind:
          enum:
          - claim
          - comment
          - record
          - source
          - document
          type: string
          x-spec-enum-id: 0369cfc462f95d47
        counts:
          type: object
          additionalProperties:
            type: integer
        title:
          type: string
        warnings:
          type: array
          items:
            type: string
      required:
      - counts
      - kind
      - title
      - warnings
    Error:
      type: object
      properties:
        detail:
          type: string
        code:
          type: string
        field:
          type:
          - string
          - 'null'
        change:
          type:
          - integer
          - 'null'
          description: The position of the change at fault, from 0.
        current:
          type:
          - string
          - 'null'
          format: uuid
          description: With the code `stale`.
        current_version:
          oneOf:
          - $ref: '#/components/schemas/Version'
          - type: 'null'
      required:
      - change
      - code
      - detail
      - field
    FailedJob:
      type: object
      properties:
        id:
          type: string
          format: uuid
        kind:
          type: string
        error:
          type: string
      required:
      - error
      - id
      - kind
    Feed:
      type: object
      properties:
        format:
          type: integer
        messages:
          type: array
          items:
            $ref: '#/components/schemas/FeedMessage'
        cursor:
          type: string
        more:
          type: boolean
      required:
      - cursor
      - format
      - messages
      - more
    FeedMessage:
      type: object
      properties:
        id:
          type: string
          format: uuid
          description: A long message goes on over several pages.
        kind:
          type: string
          pattern: ^(claims|node)$
        comment:
          type: string
        nodes:
          type: array
          items:
            type: object
            additionalProperties: {}
        versions:
          type: array
          items:
            type: object
            additionalProperties: {}
      required:
      - comment
      - id
      - kind
      - nodes
      - versions
    File:
      type: object
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
        media_type:
          type: string
        size:
          type: integer
      required:
      - id
      - media_type
      - name
      - size
    FormField:
      type: object
      properties:
        predicate:
          type: string
        kind:
          type: string
          enum:
          - text
          - number
          - boolean
          - date
          - url
          - file
          - record
          - coordinates
        link_type:
          type:
          - string
          - 'null'
        choices:
          type: array
          items:
            type: string
        many:
          type: boolean
        expected:
          type: boolean
        label:
          type: string
        help:
          type: string
        section:
          type: string
      required:
      - predicate
      additionalProperties: false
    Generalisation:
      type: object
      properties:
        rule:
          type: object
          description: Its name, antecedents and consequents.
        sentences:
          type: array
          items:
            type: string
        questions:
          type: array
          items:
            $ref: '#/components/schemas/RuleQuestion'
      required:
      - questions
      - rule
      - sentences
    Ground:
      type: object
      properties:
        id:
          type: string
          description: An id, or `restricted`.
        label:
          type: string
        distance:
          type: integer
          description: In generations of inference. A stated arc is at 0 from its
            own source and message.
      required:
      - distance
      - id
      - label
    GroundMessage:
      type: object
      properties:
        id:
          type: string
          format: uuid
        distance:
          type: integer
      required:
      - distance
      - id
    Group:
      type: object
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
        display_name:
          type:
          - string
          - 'null'
        description:
          type:
          - string
          - 'null'
          description: Null unless the caller is a member, a manager or a sysadmin.
        four_eyes:
          type:
          - boolean
          - 'null'
          description: Null unless the caller is a member, a manager or a sysadmin.
        members:
          type:
          - array
          - 'null'
          items:
            type: string
          description: Null unless the caller is a member, a manager or a sysadmin.
        managers:
          type:
          - array
          - 'null'
          items:
            type: string
          description: Null unless the caller is a member, a manager or a sysadmin.
      required:
      - description
      - display_name
      - four_eyes
      - id
      - managers
      - members
      - name
    GroupEditRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: It cannot be changed.
        display_name:
          type: string
          description: What pages call the group.
        members:
          type: array
          items:
            type: string
            minLength: 1
          description: '`user:NAME` or `group:NAME`.'
        managers:
          type: array
          items:
            type: string
            minLength: 1
          description: '`user:NAME` or `group:NAME`.'
        description:
          type: string
        four_eyes:
          type: boolean
          description: An author's own vote does not count for the group.
      additionalProperties: false
    GroupPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Group'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    Hit:
      type: object
      properties:
        id:
          type: string
          format: uuid
        label:
          type: string
        iri:
          type:
          - string
          - 'null'
        match:
          enum:
          - exact
          - name
          - text
          - similar
          type: string
          x-spec-enum-id: 3c1cf589199952d2
        snippet:
          type:
          - string
          - 'null'
          description: Plain text that matched, unless the label did.
        file:
          allOf:
          - $ref: '#/components/schemas/HitInFile'
          description: Only for text in a PDF, or in a caption or alt text.
      required:
      - id
      - iri
      - label
      - match
      - snippet
    HitInFile:
      type: object
      properties:
        version:
          type: string
          format: uuid
        name:
          type: string
        page:
          type:
          - integer
          - 'null'
      required:
      - name
      - page
      - version
    HitPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Hit'
        next:
          type:
          - string
          - 'null'
      required:
      - next
      - results
    Inbox:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/InboxEntry'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
        unread:
          type: integer
      required:
      - next
      - results
      - unread
    InboxEntry:
      type: object
      properties:
        kind:
          enum:
          - accepted
          - declined
          - returned
          - publishable
          - replied
          - corrected
          - changed
          - exposed
          - taken_down
          type: string
          x-spec-enum-id: 556991aaf32909a1
        time:
          type: string
          format: date-time
        unread:
          type: boolean
        proposal:
          type:
          - string
          - 'null'
          format: uuid
          description: The one that was decided or replied to.
        changeset:
          type:
          - integer
          - 'null'
          description: The one that changed a watched node.
        pattern_notice:
          type:
          - string
          - 'null'
          format: uuid
          description: It lists arcs for the caller to close.
        takedown:
          type:
          - string
          - 'null'
          format: uuid
          description: It hid something that the caller owns.
        document:
          type:
          - string
          - 'null'
          description: It hides people whom the caller can publish.
      required:
      - changeset
      - document
      - kind
      - pattern_notice
      - proposal
      - takedown
      - time
      - unread
    Inventory:
      type: object
      properties:
        public:
          type: array
          items:
            type: string
            format: uuid
        restricted:
          type: array
          items:
            type: string
            format: uuid
        more:
          type: boolean
      required:
      - more
      - public
      - restricted
    KitChoiceRequest:
      type: object
      properties:
        kit:
          enum:
          - local-history
          - family
          - museum-collection
          type: string
          x-spec-enum-id: 1b32485f78136d62
      required:
      - kit
      additionalProperties: false
    LabelledNode:
      type: object
      properties:
        id:
          type: string
          format: uuid
        label:
          type: string
      required:
      - id
      - label
    Lag:
      type: object
      properties:
        changesets:
          type: integer
        since:
          type:
          - string
          - 'null'
          format: date-time
      required:
      - changesets
      - since
    LineStep:
      type: object
      properties:
        id:
          type: string
          format: uuid
        label:
          type: string
        born:
          type:
          - string
          - 'null'
          description: A year in words, such as “c. 1820”.
        died:
          type:
          - string
          - 'null'
          description: A year in words, such as “c. 1820”.
        role:
          type: string
          description: What they are to the one before.
      required:
      - born
      - died
      - id
      - label
      - role
    Lineage:
      type: object
      properties:
        rules:
          type: array
          items:
            $ref: '#/components/schemas/Ground'
        sources:
          type: array
          items:
            $ref: '#/components/schemas/Ground'
          description: Documents are among them.
        messages:
          type: array
          items:
            $ref: '#/components/schemas/GroundMessage'
        arcs:
          type: array
          items:
            $ref: '#/components/schemas/DistantVersion'
          description: The stated arcs of every proof.
      required:
      - arcs
      - messages
      - rules
      - sources
    ListedSource:
      type: object
      properties:
        id:
          type: string
          format: uuid
        kind:
          type: string
          description: citation, digitisation, inference, document, or `record` for
            any other node.
        label:
          type: string
      required:
      - id
      - kind
      - label
    ListedSourcePage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/ListedSource'
        next:
          type:
          - string
          - 'null'
      required:
      - next
      - results
    Losses:
      type: object
      properties:
        nodes:
          type: array
          items:
            type: string
            format: uuid
        stated:
          type: array
          items:
            $ref: '#/components/schemas/Version'
        inferred:
          type: array
          items:
            $ref: '#/components/schemas/Version'
        node_count:
          type: integer
        stated_count:
          type: integer
        inferred_count:
          type: integer
        complete:
          type: boolean
          description: If false, the counts are lower bounds.
      required:
      - complete
      - inferred
      - inferred_count
      - node_count
      - nodes
      - stated
      - stated_count
    MarkReadRequest:
      type: object
      properties:
        through:
          type: string
          minLength: 1
          description: An entry's time. Now, if left out.
      additionalProperties: false
    Message:
      type: object
      properties:
        id:
          type: string
          format: uuid
        kind:
          type: string
          description: put, refresh or delete.
        state:
          type: string
          description: accepted, waiting, draft or unchanged.
        sender:
          type:
          - string
          - 'null'
        sent:
          type: string
          format: date-time
        changeset:
          type:
          - integer
          - 'null'
      required:
      - changeset
      - id
      - kind
      - sender
      - sent
      - state
    MessagePage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Message'
        next:
          type:
          - string
          - 'null'
      required:
      - next
      - results
    ModeChangeRequest:
      type: object
      properties:
        mode:
          type: string
          enum:
          - automatic
          - advisory
          - 'off'
        comment:
          type: string
      required:
      - mode
      additionalProperties: false
    NamedNode:
      type: object
      properties:
        id:
          type: string
          description: An id, or `restricted`.
        label:
          type: string
      required:
      - id
      - label
    NewAbuseReportRequest:
      type: object
      properties:
        arc:
          type: string
          minLength: 1
        node:
          type: string
          minLength: 1
        reason:
          type: string
          minLength: 1
      required:
      - reason
      additionalProperties: false
    NewAudienceRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
        formula:
          type: string
          minLength: 1
          description: An audience, such as `group:staff OR user:ann`.
        owner:
          type: string
          minLength: 1
          description: '`user:NAME` or `group:NAME`.'
      required:
      - formula
      - name
      additionalProperties: false
    NewBeliefEntriesRequest:
      type: object
      properties:
        targets:
          type: array
          items:
            type: string
            minLength: 1
          maxItems: 1000
          minItems: 1
      required:
      - targets
      additionalProperties: false
    NewBeliefSetRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
        kind:
          type: string
          enum:
          - except
          - only
        description:
          type: string
        published:
          type: boolean
        copy_of:
          type: string
          minLength: 1
          description: The id of a set whose entries it starts with.
      required:
      - name
      additionalProperties: false
    NewErasureRequest:
      type: object
      properties:
        arc:
          type: string
          minLength: 1
          description: The id of a claim or a comment.
        node:
          type: string
          minLength: 1
          description: A record or a source.
        document:
          type: string
          minLength: 1
          description: A document's name.
        reason:
          type: string
          minLength: 1
          description: Kept for good, so it must not quote what is erased.
        'yes':
          type: boolean
          default: false
          description: The confirmation. Needed unless `dry_run` is set.
        dry_run:
          type: boolean
          default: false
          description: Give the preview, and change nothing.
      required:
      - reason
    NewFileRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
      required:
      - file
      additionalProperties: false
    NewGroupRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
        display_name:
          type: string
          description: What pages call the group.
        members:
          type: array
          items:
            type: string
            minLength: 1
          description: '`user:NAME` or `group:NAME`.'
        managers:
          type: array
          items:
            type: string
            minLength: 1
          description: '`user:NAME` or `group:NAME`.'
        description:
          type: string
        four_eyes:
          type: boolean
          description: An author's own vote does not count for the group.
      required:
      - name
      additionalProperties: false
    NewNodeRequest:
      type: object
      properties:
        owner:
          type:
          - string
          - 'null'
          description: '`user:NAME` or `group:NAME`.'
        read:
          type:
          - string
          - 'null'
          description: An audience, such as `group:staff OR user:ann`.
        write:
          type:
          - string
          - 'null'
          description: An audience, such as `group:staff OR user:ann`.
        open_to_links:
          type: boolean
        iri:
          type:
          - string
          - 'null'
          description: An IRI that will find the node.
        source:
          type:
          - string
          - 'null'
          description: The source for the claim that the thing existed.
        citation:
          type: object
          additionalProperties:
            type: string
          description: Makes the node a citation, with these keys and values.
        digitisation:
          type: object
          properties:
            media_type:
              type: string
            text:
              type: string
            file:
              type: string
          description: 'Makes it a digitisation: a `text` with its `media_type`, or
            an uploaded `file`.'
        inference:
          type: object
          properties:
            antecedents:
              type: array
              items:
                type: string
            rule:
              type: string
          required:
          - antecedents
          description: Makes it an inference from these nodes, arcs or versions.
        rule:
          type: object
          additionalProperties: {}
          description: Makes it a rule, with these antecedents and consequents.
      additionalProperties: false
    NewPatternRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
        predicate:
          type: string
          minLength: 1
        subject_type:
          type: string
          minLength: 1
        members:
          type: string
          minLength: 1
          description: The formula with which each subject's audience starts.
      required:
      - members
      - name
      - predicate
      - subject_type
      additionalProperties: false
    NewProposalRequest:
      type: object
      properties:
        changes:
          type: array
          items:
            $ref: '#/components/schemas/ChangeRequest'
        nodes:
          type: object
          additionalProperties:
            $ref: '#/components/schemas/NewNodeRequest'
        comment:
          type: string
          maxLength: 10000
        atomic:
          type: boolean
          description: All of it becomes active together, or none.
        submit:
          type: boolean
          description: False keeps it as a draft.
        override:
          type: boolean
          description: A sysadmin acts for the owners. History shows it.
      required:
      - changes
      additionalProperties: false
    NewReplyRequest:
      type: object
      properties:
        text:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - text
      additionalProperties: false
    NewRuleRequest:
      type: object
      properties:
        mode:
          type: string
          enum:
          - automatic
          - advisory
          - 'off'
        comment:
          type: string
        rule:
          type: object
          description: Its name, antecedents and consequents.
      required:
      - mode
      - rule
      additionalProperties: false
    NewSavedQueryRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
        question:
          type: object
          properties:
            type:
              type: string
            conditions:
              type: array
              items:
                type: object
                properties:
                  predicate:
                    type: string
                  test:
                    type: string
                    description: 'One of: is, contains, before, after, between, more,
                      less, links_to, has, lacks.'
                  value:
                    type:
                    - string
                    - number
                  to:
                    type:
                    - string
                    - number
                  record:
                    type: string
                additionalProperties: false
            columns:
              type: array
              items:
                type: string
            sort:
              type: string
            descending:
              type: boolean
            view:
              type: string
              description: 'One of: table, timeline, map, graph.'
          additionalProperties: false
          required:
          - type
        read:
          type: string
          minLength: 1
          description: Who else may open it. `nobody` if left out.
      required:
      - name
      - question
      additionalProperties: false
    NewSitePageRequest:
      type: object
      properties:
        title:
          type: string
          minLength: 1
        slug:
          type: string
          description: Empty to make one from the title.
        text:
          type: string
          description: Markdown.
        place:
          enum:
          - navigation
          - footer
          - none
          type: string
          x-spec-enum-id: 18d9427926da1132
        position:
          type: integer
          description: Counted from 1.
      required:
      - title
      additionalProperties: false
    NewTakedownRequest:
      type: object
      properties:
        arc:
          type: string
          minLength: 1
        node:
          type: string
          minLength: 1
        document:
          type: string
          minLength: 1
          description: Its name.
        changeset:
          type: integer
          description: Its number.
        user:
          type: string
          minLength: 1
          description: The account's name. For reviewers.
        reason:
          type: string
          description: The owners read it.
        dry_run:
          type: boolean
          description: Only count what would go.
      additionalProperties: false
    NewValue:
      oneOf:
      - type: object
        title: text
        properties:
          text:
            type: string
          lang:
            type:
            - string
            - 'null'
          datatype:
            type:
            - string
            - 'null'
        required:
        - text
        additionalProperties: false
      - type: object
        title: number
        properties:
          number:
            type:
            - number
            - string
          datatype:
            type:
            - string
            - 'null'
        required:
        - number
        additionalProperties: false
      - type: object
        title: boolean
        properties:
          boolean:
            type: boolean
          datatype:
            type:
            - string
            - 'null'
        required:
        - boolean
        additionalProperties: false
      - type: object
        title: date
        properties:
          date:
            type: string
          datatype:
            type:
            - string
            - 'null'
        required:
        - date
        additionalProperties: false
      - type: object
        title: url
        properties:
          url:
            type: string
          datatype:
            type:
            - string
            - 'null'
        required:
        - url
        additionalProperties: false
      - type: object
        title: file
        properties:
          file:
            type: string
            description: The id of an upload.
          datatype:
            type:
            - string
            - 'null'
        required:
        - file
        additionalProperties: false
      - type: object
        title: coordinates
        properties:
          coordinates:
            description: Answers give a `wktLiteral` point as `text`.
            oneOf:
            - type: string
            - type: object
              properties:
                latitude:
                  type:
                  - number
                  - string
                longitude:
                  type:
                  - number
                  - string
              required:
              - latitude
              - longitude
              additionalProperties: false
          datatype:
            type:
            - string
            - 'null'
        required:
        - coordinates
        additionalProperties: false
    NewVisitorSuggestionRequest:
      type: object
      properties:
        node:
          type: string
          minLength: 1
          description: The id or IRI of the node that it is about.
        text:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - node
      - text
      additionalProperties: false
    NewVoteRequest:
      type: object
      properties:
        override:
          type: boolean
          description: A sysadmin acts for the owners. History shows it.
        vote:
          type: integer
          maximum: 1
          minimum: -1
        round:
          type: integer
          description: The proposal's `round` when the voter read it.
        note:
          type: string
          maxLength: 10000
        versions:
          type: array
          items:
            type: string
            minLength: 1
          description: All that wait, if left out.
        corrections:
          type: array
          items:
            $ref: '#/components/schemas/CorrectionRequest'
          description: 'With a vote of 1: published at once, or refused.'
      required:
      - round
      - vote
      additionalProperties: false
    Node:
      type: object
      properties:
        id:
          type: string
          format: uuid
        owner:
          type: string
        read:
          type:
          - string
          - 'null'
          description: Null means the site's default.
        write:
          type:
          - string
          - 'null'
          description: Null means the site's default.
        open_to_links:
          type: boolean
        revision:
          type: integer
        type_id:
          type: integer
          description: Negative for a built-in type, positive for a user's.
        iri:
          type:
          - string
          - 'null'
        source:
          type:
          - string
          - 'null'
          description: An id, or `restricted` if the caller may not read it.
        citation:
          type:
          - object
          - 'null'
          description: The keys and values of a citation.
      required:
      - citation
      - id
      - iri
      - open_to_links
      - owner
      - read
      - revision
      - source
      - type_id
      - write
    NodeEditRequest:
      type: object
      properties:
        owner:
          type:
          - string
          - 'null'
          description: '`user:NAME` or `group:NAME`.'
        read:
          type:
          - string
          - 'null'
          description: An audience, such as `group:staff OR user:ann`.
        write:
          type:
          - string
          - 'null'
          description: An audience, such as `group:staff OR user:ann`.
        open_to_links:
          type: boolean
        comment:
          type: string
          maxLength: 10000
        override:
          type: boolean
          description: A sysadmin acts for the owners. History shows it.
      additionalProperties: false
    NodeProblems:
      type: object
      properties:
        node:
          type: string
          format: uuid
        problems:
          type: array
          items:
            $ref: '#/components/schemas/RecordProblem'
        not_shown:
          type: integer
          description: How many more it has.
      required:
      - node
      - not_shown
      - problems
    NodeProblemsPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/NodeProblems'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    NodeRevision:
      type: object
      properties:
        id:
          type: string
          format: uuid
        owner:
          type: string
        read:
          type:
          - string
          - 'null'
          description: Null means the site's default.
        write:
          type:
          - string
          - 'null'
          description: Null means the site's default.
        open_to_links:
          type: boolean
        revision:
          type: integer
        changeset:
          type: integer
        time:
          type: string
          format: date-time
        detail:
          type:
          - object
          - 'null'
          description: A group's members or an audience's formula, for its owner.
      required:
      - changeset
      - detail
      - id
      - open_to_links
      - owner
      - read
      - revision
      - time
      - write
    NodeRevisionPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/NodeRevision'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    Note:
      type: object
      properties:
        text:
          type: string
        by:
          type:
          - string
          - 'null'
        time:
          type: string
          format: date-time
      required:
      - by
      - text
      - time
    OverrideRequest:
      type: object
      properties:
        override:
          type: boolean
          description: A sysadmin acts for the owners. History shows it.
      additionalProperties: false
    Path:
      type: object
      properties:
        steps:
          type: array
          items:
            $ref: '#/components/schemas/PathStep'
        properties:
          type: object
          description: names, valid, transaction, price, quality and security. Null
            restricts nothing.
      required:
      - properties
      - steps
    PathAnswer:
      type: object
      properties:
        node:
          oneOf:
          - $ref: '#/components/schemas/LabelledNode'
          - type: 'null'
        value:
          oneOf:
          - $ref: '#/components/schemas/Value'
          - type: 'null'
        properties:
          type: object
          description: names, valid, transaction, price, quality and security. Null
            restricts nothing.
        paths:
          type: array
          items:
            $ref: '#/components/schemas/Path'
      required:
      - node
      - paths
      - properties
      - value
    PathAnswerPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/PathAnswer'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
        count:
          type: integer
        unknown:
          type: array
          items:
            type: string
          description: Predicates that no visible claim uses.
      required:
      - count
      - next
      - results
      - unknown
    PathStep:
      type: object
      properties:
        node:
          oneOf:
          - $ref: '#/components/schemas/LabelledNode'
          - type: 'null'
        value:
          oneOf:
          - $ref: '#/components/schemas/Value'
          - type: 'null'
        arc:
          type: string
          format: uuid
        version:
          type: string
          format: uuid
        predicate:
          $ref: '#/components/schemas/LabelledNode'
        backwards:
          type: boolean
        inferred:
          type: boolean
      required:
      - arc
      - backwards
      - inferred
      - node
      - predicate
      - value
      - version
    Pattern:
      type: object
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
        predicate:
          type: string
          format: uuid
        subject_type:
          type: string
          format: uuid
        members:
          type: string
      required:
      - id
      - members
      - name
      - predicate
      - subject_type
    PatternNotice:
      type: object
      properties:
        id:
          type: string
          format: uuid
        time:
          type: string
          format: date-time
        arcs:
          type: integer
          description: How many are left for the caller to close or leave.
        nodes:
          type: integer
          description: How many subjects those arcs have.
      required:
      - arcs
      - id
      - nodes
      - time
    PatternNoticePage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/PatternNotice'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    PatternPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Pattern'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    PausedRule:
      type: object
      properties:
        id:
          type: string
          description: An id, or `restricted`.
        label:
          type: string
        since:
          type: string
          format: date-time
        for_everyone:
          type: boolean
          description: False if only those in `stops` are stopped.
      required:
      - for_everyone
      - id
      - label
      - since
    PositionCollection:
      type: object
      properties:
        type:
          type: string
          const: FeatureCollection
        features:
          type: array
          items:
            $ref: '#/components/schemas/PositionFeature'
        next:
          type:
          - string
          - 'null'
      required:
      - features
      - next
      - type
    PositionFeature:
      type: object
      properties:
        type:
          type: string
          const: Feature
        geometry:
          $ref: '#/components/schemas/PositionGeometry'
        properties:
          $ref: '#/components/schemas/PositionProperties'
      required:
      - geometry
      - properties
      - type
    PositionGeometry:
      type: object
      properties:
        type:
          type: string
          const: Point
        coordinates:
          type: array
          items:
            type: number
          description: Longitude, latitude.
      required:
      - coordinates
      - type
    PositionProperties:
      type: object
      properties:
        record:
          type: string
          format: uuid
        name:
          type: string
        how:
          type:
          - string
          - 'null'
          description: Such as `Born`. Null for its own position.
        place:
          type:
          - string
          - 'null'
          description: The id of the place that it is tied to.
        around:
          type:
          - string
          - 'null'
          description: The id of a larger place that stands in for one without coordinates.
      required:
      - around
      - how
      - name
      - place
      - record
    Proof:
      type: object
      properties:
        id:
          type: string
          format: uuid
        arc:
          type: string
          format: uuid
        type_id:
          type: integer
        revision:
          type:
          - integer
          - 'null'
        state:
          enum:
          - draft
          - submitted
          - active
          - superseded
          type: string
          x-spec-enum-id: 28d43e592457d285
        subject:
          type: string
          description: An id, or `restricted` if the caller may not read it.
        predicate:
          type:
          - string
          - 'null'
          description: An id, or `restricted` if the caller may not read it. Null
            in a removal.
        object:
          type:
          - string
          - 'null'
          description: An id, or `restricted` if the caller may not read it.
        value:
          oneOf:
          - $ref: '#/components/schemas/Value'
          - type: 'null'
        file:
          oneOf:
          - $ref: '#/components/schemas/File'
          - type: 'null'
        read:
          type:
          - string
          - 'null'
        write:
          type:
          - string
          - 'null'
        source:
          type:
          - string
          - 'null'
          description: An id, or `restricted` if the caller may not read it.
        explicit:
          type: boolean
        inferred:
          type: boolean
        votes:
          type: array
          items:
            $ref: '#/components/schemas/Vote'
          description: The votes that have been cast.
        sides:
          type: array
          items:
            $ref: '#/components/schemas/Side'
          description: Every side whose consent is needed.
        notes:
          type: array
          items:
            $ref: '#/components/schemas/Note'
        declined:
          type: boolean
        replaces:
          type:
          - string
          - 'null'
          format: uuid
        name:
          type:
          - string
          - 'null'
        valid_from:
          type:
          - string
          - 'null'
        valid_to:
          type:
          - string
          - 'null'
        quality:
          type:
          - string
          - 'null'
          description: low, medium or high.
        price:
          type:
          - string
          - 'null'
          description: US dollars, as an exact decimal.
        changeset:
          type:
          - integer
          - 'null'
        activated:
          type:
          - string
          - 'null'
          format: date-time
        activated_by:
          type:
          - string
          - 'null'
        deactivated:
          type:
          - string
          - 'null'
          format: date-time
        restricted:
          type: boolean
          description: The caller took part in it, but may no longer read it.
        warnings:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/Warning'
          description: What looks wrong, while it is a draft or waits. Null if it
            was not checked.
        rule:
          oneOf:
          - $ref: '#/components/schemas/NamedNode'
          - type: 'null'
          description: Null for an arc that is only stated.
        premises:
          type: array
          items:
            $ref: '#/components/schemas/Proof'
        abridged:
          type: boolean
          description: 'Its premises are given earlier, or lie too deep: ask again.'
      required:
      - abridged
      - activated
      - activated_by
      - arc
      - changeset
      - deactivated
      - declined
      - explicit
      - file
      - id
      - inferred
      - name
      - notes
      - object
      - predicate
      - premises
      - price
      - quality
      - read
      - replaces
      - restricted
      - revision
      - rule
      - sides
      - source
      - state
      - subject
      - type_id
      - valid_from
      - valid_to
      - value
      - votes
      - warnings
      - write
    Proposal:
      type: object
      properties:
        versions:
          type: array
          items:
            $ref: '#/components/schemas/Version'
        versions_next:
          type:
          - string
          - 'null'
          description: Where the list goes on, if `versions` is not all of them.
        id:
          type: string
          format: uuid
        size:
          type: integer
          description: How many versions the caller can see in it.
        round:
          type: integer
          description: How often it has been submitted.
        kind:
          enum:
          - edit
          - import
          - revert
          - note
          - correction
          type: string
          x-spec-enum-id: 0b08c50a3967a61a
        author:
          type:
          - string
          - 'null'
        author_display_name:
          type:
          - string
          - 'null'
        comment:
          type: string
        atomic:
          type: boolean
        created:
          type: string
          format: date-time
        submitted:
          type:
          - string
          - 'null'
          format: date-time
        withdrawn:
          type:
          - string
          - 'null'
          format: date-time
      required:
      - atomic
      - author
      - author_display_name
      - comment
      - created
      - id
      - kind
      - round
      - size
      - submitted
      - versions
      - versions_next
      - withdrawn
    ProposalEditRequest:
      type: object
      properties:
        comment:
          type: string
          maxLength: 10000
        atomic:
          type: boolean
          description: All of it becomes active together, or none.
      additionalProperties: false
    ProposalPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Proposal'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    Provenance:
      type: object
      properties:
        nodes:
          type: array
          items:
            $ref: '#/components/schemas/ProvenanceNode'
        links:
          type: array
          items:
            $ref: '#/components/schemas/ProvenanceLink'
        cut_short:
          type: boolean
      required:
      - cut_short
      - links
      - nodes
    ProvenanceLink:
      type: object
      properties:
        later:
          type: string
        earlier:
          type: string
        relation:
          type: string
          description: derived-from, update-of, antecedent or source.
        arc:
          type:
          - string
          - 'null'
          format: uuid
        source:
          type:
          - string
          - 'null'
          description: The source of that arc.
      required:
      - arc
      - earlier
      - later
      - relation
      - source
    ProvenanceNode:
      type: object
      properties:
        id:
          type: string
        label:
          type: string
        generation:
          type: integer
      required:
      - generation
      - id
      - label
    PublicationOffer:
      type: object
      properties:
        people:
          type: array
          items:
            type: string
            format: uuid
          description: Hidden, but no longer possibly living.
        nodes:
          type: array
          items:
            type: string
            format: uuid
          description: The others that are hidden only for their sake.
      required:
      - nodes
      - people
    QueryRow:
      type: object
      properties:
        id:
          type: string
          format: uuid
        label:
          type: string
        cells:
          type: array
          items:
            $ref: '#/components/schemas/Cell'
      required:
      - cells
      - id
      - label
    QueryRowPage:
      type: object
      properties:
        columns:
          type: array
          items:
            $ref: '#/components/schemas/LabelledNode'
        results:
          type: array
          items:
            $ref: '#/components/schemas/QueryRow'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
        count:
          type: integer
      required:
      - columns
      - count
      - next
      - results
    QueuedTakedown:
      type: object
      properties:
        id:
          type: string
          format: uuid
          description: The takedown's.
        job:
          type: string
          format: uuid
      required:
      - id
      - job
    Recheck:
      type: object
      properties:
        id:
          type: string
          format: uuid
        arc:
          type: string
          format: uuid
        node:
          type: string
          format: uuid
        changeset:
          type: integer
      required:
      - arc
      - changeset
      - id
      - node
    RecheckPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Recheck'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    RecordProblem:
      type: object
      properties:
        code:
          type: string
          enum:
          - conflict
          - impossible_date
          - duplicate
          - wrong_kind
          - no_source
          - camera_position
          - missing_field
        detail:
          type: string
        arc:
          type:
          - string
          - 'null'
          format: uuid
          description: The arc to correct. Null for a missing field.
        predicate:
          type: string
          format: uuid
        versions:
          type: array
          items:
            type: string
            format: uuid
          description: The versions that were compared.
        nodes:
          type: array
          items:
            type: string
            format: uuid
          description: The nodes that this one may duplicate.
      required:
      - arc
      - code
      - detail
      - nodes
      - predicate
      - versions
    RecordSummary:
      type: object
      properties:
        id:
          type: string
          format: uuid
        label:
          type: string
        iri:
          type:
          - string
          - 'null'
        kind:
          type: string
          description: The names of its types.
        dates:
          type: string
          description: For people to read.
        place:
          type: string
        summary:
          type: string
          description: One line that tells it from its namesakes.
        picture:
          type:
          - string
          - 'null'
          format: uuid
          description: The version that holds its lead picture.
      required:
      - dates
      - id
      - iri
      - kind
      - label
      - picture
      - place
      - summary
    RecordSummaryPage:
      type: object
      properties:
        count:
          type: integer
          description: Of the whole list.
        complete:
          type: boolean
          description: False if q finds more than the 1000 listed.
        results:
          type: array
          items:
            $ref: '#/components/schemas/RecordSummary'
        next:
          type:
          - string
          - 'null'
      required:
      - complete
      - count
      - next
      - results
    Relationship:
      type: object
      properties:
        name:
          type: string
          description: What `to` is to the person, such as “first cousin”.
        kind:
          type: string
          description: birth, adoption, marriage, partnership, step, foster or guardian.
        up:
          type: integer
          description: Generations from the person's side up to `through`.
        down:
          type: integer
          description: Generations from `through` down to the side of `to`.
        half:
          type: boolean
        through:
          type: array
          items:
            $ref: '#/components/schemas/Relative'
          description: The common ancestors, or whoever joins the two.
        first_line:
          type: array
          items:
            $ref: '#/components/schemas/LineStep'
          description: From `through` to the person.
        second_line:
          type: array
          items:
            $ref: '#/components/schemas/LineStep'
          description: From `through` to `to`.
      required:
      - down
      - first_line
      - half
      - kind
      - name
      - second_line
      - through
      - up
    Relationships:
      type: object
      properties:
        relationships:
          type: array
          items:
            $ref: '#/components/schemas/Relationship'
          description: Closest first.
        has_more:
          type: boolean
          description: True if more distant ones were left out.
        complete:
          type: boolean
          description: False if a limit stopped the search.
      required:
      - complete
      - has_more
      - relationships
    Relative:
      type: object
      properties:
        id:
          type: string
          format: uuid
        label:
          type: string
        born:
          type:
          - string
          - 'null'
          description: A year in words, such as “c. 1820”.
        died:
          type:
          - string
          - 'null'
          description: A year in words, such as “c. 1820”.
      required:
      - born
      - died
      - id
      - label
    Remark:
      type: object
      properties:
        text:
          type: string
        by:
          type:
          - string
          - 'null'
        time:
          type: string
          format: date-time
        arc:
          type: string
          format: uuid
          description: Erasing this arc erases the remark.
        changeset:
          type: integer
          description: Taking this changeset down takes the remark down.
      required:
      - arc
      - by
      - changeset
      - text
      - time
    RemoveArcRequest:
      type: object
      properties:
        arc:
          type: string
          minLength: 1
        replaces:
          type: string
          minLength: 1
          description: The id of the arc's latest version.
        op:
          enum:
          - remove
          type: string
          x-spec-enum-id: aeae8646b4bc447c
        source:
          type:
          - string
          - 'null'
          description: An id, an IRI, a prefixed name, or `_:name` for a node made
            by this proposal.
      required:
      - arc
      - op
      - replaces
      additionalProperties: false
    RevertRequest:
      type: object
      properties:
        comment:
          type: string
          maxLength: 10000
        submit:
          type: boolean
          description: False keeps it as a draft.
        override:
          type: boolean
          description: A sysadmin acts for the owners. History shows it.
        partial:
          type: boolean
          description: Leave the arcs that were edited since, and go ahead.
      additionalProperties: false
    Rule:
      type: object
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
        set:
          type:
          - string
          - 'null'
          description: 'For a built-in rule: core, kinship or places.'
        mode:
          type: string
          enum:
          - automatic
          - advisory
          - 'off'
        budget:
          type:
          - integer
          - 'null'
        antecedents:
          type: array
          items:
            type: object
        consequents:
          type: array
          items:
            type: object
        sentences:
          type: array
          items:
            type: string
      required:
      - antecedents
      - budget
      - consequents
      - id
      - mode
      - name
      - sentences
      - set
    RulePage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Rule'
        next:
          type:
          - string
          - 'null'
      required:
      - next
      - results
    RuleQuestion:
      type: object
      properties:
        id:
          type: string
        text:
          type: string
        suggested:
          type: boolean
      required:
      - id
      - suggested
      - text
    RuleStop:
      type: object
      properties:
        rule:
          $ref: '#/components/schemas/NamedNode'
        members:
          type: array
          items:
            type:
            - string
            - 'null'
          description: Who sent the premises. Null is the site's operator.
        private:
          type: boolean
          description: Not everyone can read the premises.
        reason:
          type: string
          enum:
          - budget
          - crowded
          description: The budget is used up, or one claim has too many matches to
            try.
        budget:
          type: integer
        since:
          type: string
          format: date-time
        documents:
          type: array
          items:
            $ref: '#/components/schemas/NamedNode'
          description: Some of the documents whose claims wait.
      required:
      - budget
      - documents
      - members
      - private
      - reason
      - rule
      - since
    RuleStopPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/RuleStop'
        next:
          type:
          - string
          - 'null'
      required:
      - next
      - results
    RuleSuggestion:
      type: object
      properties:
        id:
          type: string
        rule:
          $ref: '#/components/schemas/NamedNode'
        conclusions:
          type: array
          items:
            $ref: '#/components/schemas/Conclusion'
      required:
      - conclusions
      - id
      - rule
    RuleSuggestionPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/RuleSuggestion'
        next:
          type:
          - string
          - 'null'
      required:
      - next
      - results
    RuleToTryRequest:
      type: object
      properties:
        rule:
          type: object
          description: Its name, antecedents and consequents.
      required:
      - rule
      additionalProperties: false
    Said:
      type: object
      properties:
        subject:
          $ref: '#/components/schemas/NamedNode'
        predicate:
          $ref: '#/components/schemas/NamedNode'
        object:
          oneOf:
          - $ref: '#/components/schemas/NamedNode'
          - type: 'null'
        value:
          oneOf:
          - $ref: '#/components/schemas/Value'
          - type: 'null'
      required:
      - object
      - predicate
      - subject
      - value
    SavedQuery:
      type: object
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
        author:
          type: string
        read:
          type:
          - string
          - 'null'
          description: Given to those who may change it.
        question:
          type: object
          properties:
            type:
              type: string
            conditions:
              type: array
              items:
                type: object
                properties:
                  predicate:
                    type: string
                  test:
                    type: string
                    description: 'One of: is, contains, before, after, between, more,
                      less, links_to, has, lacks.'
                  value:
                    type:
                    - string
                    - number
                  to:
                    type:
                    - string
                    - number
                  record:
                    type: string
                additionalProperties: false
            columns:
              type: array
              items:
                type: string
            sort:
              type: string
            descending:
              type: boolean
            view:
              type: string
              description: 'One of: table, timeline, map, graph.'
          additionalProperties: false
          required:
          - type
          description: A reference that the caller cannot read is `restricted`.
      required:
      - author
      - id
      - name
      - question
      - read
    SavedQueryEditRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
        question:
          type: object
          properties:
            type:
              type: string
            conditions:
              type: array
              items:
                type: object
                properties:
                  predicate:
                    type: string
                  test:
                    type: string
                    description: 'One of: is, contains, before, after, between, more,
                      less, links_to, has, lacks.'
                  value:
                    type:
                    - string
                    - number
                  to:
                    type:
                    - string
                    - number
                  record:
                    type: string
                additionalProperties: false
            columns:
              type: array
              items:
                type: string
            sort:
              type: string
            descending:
              type: boolean
            view:
              type: string
              description: 'One of: table, timeline, map, graph.'
          additionalProperties: false
          required:
          - type
        read:
          type: string
          minLength: 1
          description: Who else may open it. `nobody` if left out.
      additionalProperties: false
    SavedQueryPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/SavedQuery'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    Side:
      type: object
      properties:
        side:
          enum:
          - subject
          - object
          - former
          - inference
          - document
          - keeper
          - reviewers
          type: string
          x-spec-enum-id: bd1eca4d37cd861f
        owner:
          type: string
        vote:
          type:
          - integer
          - 'null'
          maximum: 1
          minimum: -1
        by:
          type:
          - string
          - 'null'
        time:
          type:
          - string
          - 'null'
          format: date-time
        override:
          type: boolean
      required:
      - by
      - override
      - owner
      - side
      - time
      - vote
    Site:
      type: object
      properties:
        name:
          type: string
        about:
          type: string
          description: The welcome on the front page, in Markdown.
        signup:
          enum:
          - open
          - invitation
          - closed
          type: string
          x-spec-enum-id: fddd88829ab56f4d
        review:
          enum:
          - none
          - newcomers
          - all
          type: string
          x-spec-enum-id: 76e010f4e7ff0573
        review_chosen:
          type: boolean
          description: False after an upgrade, until `review` is set.
        reviewers:
          type:
          - string
          - 'null'
          description: '`group:NAME`. Null for a visitor.'
        default_owner:
          type:
          - string
          - 'null'
          description: '`group:NAME`. Null for a visitor.'
        visitor_suggestions:
          type: boolean
        colour:
          type: string
          description: '`#rrggbb`. Empty for the standard green.'
        licence:
          type: string
          description: Shown in the footer.
        licence_url:
          type: string
          description: Where the licence's name leads.
        contact:
          type: string
          description: Plain text, shown in the footer.
        tile_url:
          type: string
          description: A tile server's address, with `{z}`, `{x}` and `{y}`. Empty
            for none.
        tile_credit:
          type: string
          description: Plain text, shown on maps that have tiles.
        logo:
          type:
          - string
          - 'null'
          description: The path of the logo, if there is one.
        featured:
          type: array
          items:
            type: string
          description: The ids of those that the reader may see.
        fixed:
          type: array
          items:
            type: string
          description: The fields that the server's environment sets.
      required:
      - about
      - colour
      - contact
      - default_owner
      - featured
      - fixed
      - licence
      - licence_url
      - logo
      - name
      - review
      - review_chosen
      - reviewers
      - signup
      - tile_credit
      - tile_url
      - visitor_suggestions
    SiteEditRequest:
      type: object
      properties:
        name:
          type: string
          description: Empty for the default.
        about:
          type: string
        signup:
          enum:
          - open
          - invitation
          - closed
          type: string
          x-spec-enum-id: fddd88829ab56f4d
        review:
          enum:
          - none
          - newcomers
          - all
          type: string
          x-spec-enum-id: 76e010f4e7ff0573
        reviewers:
          type: string
          minLength: 1
          description: '`group:NAME`.'
        default_owner:
          type:
          - string
          - 'null'
          minLength: 1
          description: '`group:NAME`, or null.'
        visitor_suggestions:
          type: boolean
        colour:
          type: string
          description: '`#rrggbb`. Empty for the standard green.'
        licence:
          type: string
          description: Shown in the footer.
        licence_url:
          type: string
          description: Where the licence's name leads.
        contact:
          type: string
          description: Plain text, shown in the footer.
        tile_url:
          type: string
          description: A tile server's address, with `{z}`, `{x}` and `{y}`. Empty
            for none.
        tile_credit:
          type: string
          description: Plain text, shown on maps that have tiles.
        featured:
          type: array
          items:
            type: string
            minLength: 1
          description: References to records, in order.
      additionalProperties: false
    SitePage:
      type: object
      properties:
        slug:
          type: string
        title:
          type: string
        text:
          type: string
          description: Markdown.
        place:
          enum:
          - navigation
          - footer
          - none
          type: string
          x-spec-enum-id: 18d9427926da1132
        position:
          type: integer
          description: 0 for About. The others count from 1.
      required:
      - place
      - position
      - slug
      - text
      - title
    SitePageEditRequest:
      type: object
      properties:
        title:
          type: string
          minLength: 1
        slug:
          type: string
          description: Empty to make one from the title.
        text:
          type: string
          description: Markdown.
        place:
          enum:
          - navigation
          - footer
          - none
          type: string
          x-spec-enum-id: 18d9427926da1132
        position:
          type: integer
          description: Counted from 1.
      additionalProperties: false
    SitePages:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/SitePage'
        next:
          type:
          - string
          - 'null'
      required:
      - next
      - results
    Source:
      type: object
      properties:
        id:
          type: string
          format: uuid
        kind:
          type: string
          description: citation, digitisation, inference, document, or `record` for
            any other node.
        label:
          type: string
        content:
          type:
          - object
          - 'null'
          description: As it was given. What the caller may not read is `restricted`.
        quality:
          type:
          - string
          - 'null'
          description: The lowest that is claimed for it.
        corrected_by:
          type: array
          items:
            type: string
            format: uuid
      required:
      - content
      - corrected_by
      - id
      - kind
      - label
      - quality
    SourceConclusion:
      type: object
      properties:
        id:
          type: string
          format: uuid
        arc:
          type: string
          format: uuid
        type_id:
          type: integer
        revision:
          type:
          - integer
          - 'null'
        state:
          enum:
          - draft
          - submitted
          - active
          - superseded
          type: string
          x-spec-enum-id: 28d43e592457d285
        subject:
          type: string
          description: An id, or `restricted` if the caller may not read it.
        predicate:
          type:
          - string
          - 'null'
          description: An id, or `restricted` if the caller may not read it. Null
            in a removal.
        object:
          type:
          - string
          - 'null'
          description: An id, or `restricted` if the caller may not read it.
        value:
          oneOf:
          - $ref: '#/components/schemas/Value'
          - type: 'null'
        file:
          oneOf:
          - $ref: '#/components/schemas/File'
          - type: 'null'
        read:
          type:
          - string
          - 'null'
        write:
          type:
          - string
          - 'null'
        source:
          type:
          - string
          - 'null'
          description: An id, or `restricted` if the caller may not read it.
        explicit:
          type: boolean
        inferred:
          type: boolean
        votes:
          type: array
          items:
            $ref: '#/components/schemas/Vote'
          description: The votes that have been cast.
        sides:
          type: array
          items:
            $ref: '#/components/schemas/Side'
          description: Every side whose consent is needed.
        notes:
          type: array
          items:
            $ref: '#/components/schemas/Note'
        declined:
          type: boolean
        replaces:
          type:
          - string
          - 'null'
          format: uuid
        name:
          type:
          - string
          - 'null'
        valid_from:
          type:
          - string
          - 'null'
        valid_to:
          type:
          - string
          - 'null'
        quality:
          type:
          - string
          - 'null'
          description: low, medium or high.
        price:
          type:
          - string
          - 'null'
          description: US dollars, as an exact decimal.
        changeset:
          type:
          - integer
          - 'null'
        activated:
          type:
          - string
          - 'null'
          format: date-time
        activated_by:
          type:
          - string
          - 'null'
        deactivated:
          type:
          - string
          - 'null'
          format: date-time
        restricted:
          type: boolean
          description: The caller took part in it, but may no longer read it.
        warnings:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/Warning'
          description: What looks wrong, while it is a draft or waits. Null if it
            was not checked.
        distance:
          type: integer
      required:
      - activated
      - activated_by
      - arc
      - changeset
      - deactivated
      - declined
      - distance
      - explicit
      - file
      - id
      - inferred
      - name
      - notes
      - object
      - predicate
      - price
      - quality
      - read
      - replaces
      - restricted
      - revision
      - sides
      - source
      - state
      - subject
      - type_id
      - valid_from
      - valid_to
      - value
      - votes
      - warnings
      - write
    SourceConclusionPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/SourceConclusion'
        next:
          type:
          - string
          - 'null'
      required:
      - next
      - results
    Status:
      type: object
      properties:
        lag:
          $ref: '#/components/schemas/Lag'
        consumers:
          type: array
          items:
            $ref: '#/components/schemas/Consumer'
        queued_jobs:
          type: integer
        failed_jobs:
          type: array
          items:
            $ref: '#/components/schemas/FailedJob'
        paused_rules:
          type: array
          items:
            $ref: '#/components/schemas/PausedRule'
        stops:
          type: array
          items:
            $ref: '#/components/schemas/RuleStop'
      required:
      - consumers
      - failed_jobs
      - lag
      - paused_rules
      - queued_jobs
      - stops
    Takedown:
      type: object
      properties:
        id:
          type: string
          format: uuid
        target:
          type: string
          description: '`arc`, `node`, `document`, `changeset` or `user`.'
        by:
          type: string
        as_reviewer:
          type: boolean
          description: The owners cannot undo it.
        reason:
          type: string
        created:
          type: string
          format: date-time
        arcs:
          type:
          - integer
          - 'null'
          description: Null for an owner who was only told of it.
        nodes:
          type:
          - integer
          - 'null'
          description: Null for an owner who was only told of it.
        undone:
          type:
          - string
          - 'null'
          format: date-time
        undoing:
          type:
          - string
          - 'null'
          format: uuid
          description: The proposal that opens its arcs again.
      required:
      - arcs
      - as_reviewer
      - by
      - created
      - id
      - nodes
      - reason
      - target
      - undoing
      - undone
    TakedownPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Takedown'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    TakedownPreview:
      type: object
      properties:
        arcs:
          type: integer
        nodes:
          type: integer
        others:
          type: integer
          description: 'For a `user`: names, belief sets and saved queries.'
      required:
      - arcs
      - nodes
    TrackRecord:
      type: object
      properties:
        could_apply:
          type: integer
        applied:
          type: integer
        agree:
          type: integer
        disagree:
          type: integer
        likely_wrong:
          type:
          - integer
          - 'null'
        complete:
          type: boolean
          description: False if only a part of the site was tried.
      required:
      - agree
      - applied
      - complete
      - could_apply
      - disagree
      - likely_wrong
    Trial:
      type: object
      properties:
        sentences:
          type: array
          items:
            type: string
        conclusions:
          type: array
          items:
            $ref: '#/components/schemas/Conclusion'
        count:
          type: integer
        complete:
          type: boolean
          description: False if only a part of the site was tried.
      required:
      - complete
      - conclusions
      - count
      - sentences
    TrustingAcceptanceRequest:
      type: object
      properties:
        override:
          type: boolean
          description: A sysadmin acts for the owners. History shows it.
        round:
          type: integer
          minimum: 0
      required:
      - round
      additionalProperties: false
    TypeForm:
      type: object
      properties:
        version:
          type: string
          description: Empty if the type has no form of its own.
        inherited:
          type: boolean
        fields:
          type: array
          items:
            $ref: '#/components/schemas/FormField'
      required:
      - fields
      - inherited
      - version
    TypeFormEditRequest:
      type: object
      properties:
        override:
          type: boolean
          description: A sysadmin acts for the owners. History shows it.
        version:
          type: string
          description: As it was read.
        comment:
          type: string
        fields:
          type: array
          items:
            $ref: '#/components/schemas/FormField'
      required:
      - fields
      additionalProperties: false
    Value:
      oneOf:
      - type: object
        title: text
        properties:
          text:
            type: string
          lang:
            type:
            - string
            - 'null'
          datatype:
            type:
            - string
            - 'null'
        required:
        - text
        additionalProperties: false
      - type: object
        title: number
        properties:
          number:
            type:
            - number
            - string
          datatype:
            type:
            - string
            - 'null'
        required:
        - number
        additionalProperties: false
      - type: object
        title: boolean
        properties:
          boolean:
            type: boolean
          datatype:
            type:
            - string
            - 'null'
        required:
        - boolean
        additionalProperties: false
      - type: object
        title: date
        properties:
          date:
            type: string
          datatype:
            type:
            - string
            - 'null'
        required:
        - date
        additionalProperties: false
      - type: object
        title: url
        properties:
          url:
            type: string
          datatype:
            type:
            - string
            - 'null'
        required:
        - url
        additionalProperties: false
      - type: object
        title: file
        properties:
          file:
            type: string
            description: The id of an upload.
          datatype:
            type:
            - string
            - 'null'
        required:
        - file
        additionalProperties: false
    Version:
      type: object
      properties:
        id:
          type: string
          format: uuid
        arc:
          type: string
          format: uuid
        type_id:
          type: integer
        revision:
          type:
          - integer
          - 'null'
        state:
          enum:
          - draft
          - submitted
          - active
          - superseded
          type: string
          x-spec-enum-id: 28d43e592457d285
        subject:
          type: string
          description: An id, or `restricted` if the caller may not read it.
        predicate:
          type:
          - string
          - 'null'
          description: An id, or `restricted` if the caller may not read it. Null
            in a removal.
        object:
          type:
          - string
          - 'null'
          description: An id, or `restricted` if the caller may not read it.
        value:
          oneOf:
          - $ref: '#/components/schemas/Value'
          - type: 'null'
        file:
          oneOf:
          - $ref: '#/components/schemas/File'
          - type: 'null'
        read:
          type:
          - string
          - 'null'
        write:
          type:
          - string
          - 'null'
        source:
          type:
          - string
          - 'null'
          description: An id, or `restricted` if the caller may not read it.
        explicit:
          type: boolean
        inferred:
          type: boolean
        votes:
          type: array
          items:
            $ref: '#/components/schemas/Vote'
          description: The votes that have been cast.
        sides:
          type: array
          items:
            $ref: '#/components/schemas/Side'
          description: Every side whose consent is needed.
        notes:
          type: array
          items:
            $ref: '#/components/schemas/Note'
        declined:
          type: boolean
        replaces:
          type:
          - string
          - 'null'
          format: uuid
        name:
          type:
          - string
          - 'null'
        valid_from:
          type:
          - string
          - 'null'
        valid_to:
          type:
          - string
          - 'null'
        quality:
          type:
          - string
          - 'null'
          description: low, medium or high.
        price:
          type:
          - string
          - 'null'
          description: US dollars, as an exact decimal.
        changeset:
          type:
          - integer
          - 'null'
        activated:
          type:
          - string
          - 'null'
          format: date-time
        activated_by:
          type:
          - string
          - 'null'
        deactivated:
          type:
          - string
          - 'null'
          format: date-time
        restricted:
          type: boolean
          description: The caller took part in it, but may no longer read it.
        warnings:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/Warning'
          description: What looks wrong, while it is a draft or waits. Null if it
            was not checked.
      required:
      - activated
      - activated_by
      - arc
      - changeset
      - deactivated
      - declined
      - explicit
      - file
      - id
      - inferred
      - name
      - notes
      - object
      - predicate
      - price
      - quality
      - read
      - replaces
      - restricted
      - revision
      - sides
      - source
      - state
      - subject
      - type_id
      - valid_from
      - valid_to
      - value
      - votes
      - warnings
      - write
    VersionPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Version'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    VisitorSuggestion:
      type: object
      properties:
        id:
          type: string
          format: uuid
        node:
          type: string
          format: uuid
        text:
          type: string
        time:
          type: string
          format: date-time
      required:
      - id
      - node
      - text
      - time
    VisitorSuggestionPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/VisitorSuggestion'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    Vote:
      type: object
      properties:
        side:
          enum:
          - subject
          - object
          - former
          - inference
          - document
          - keeper
          - reviewers
          type: string
          x-spec-enum-id: bd1eca4d37cd861f
        owner:
          type: string
        vote:
          type: integer
          maximum: 1
          minimum: -1
        by:
          type:
          - string
          - 'null'
        time:
          type:
          - string
          - 'null'
          format: date-time
        override:
          type: boolean
      required:
      - by
      - override
      - owner
      - side
      - time
      - vote
    Waiting:
      type: object
      properties:
        request:
          $ref: '#/components/schemas/WaitingRequest'
      required:
      - request
    WaitingAudience:
      type: object
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
        formula:
          type: string
        owner:
          type:
          - string
          - 'null'
        reference:
          type: string
          description: What stands for it in a formula.
        request:
          $ref: '#/components/schemas/WaitingRequest'
      required:
      - formula
      - id
      - name
      - owner
      - reference
      - request
    WaitingGroup:
      type: object
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
        display_name:
          type:
          - string
          - 'null'
        description:
          type:
          - string
          - 'null'
          description: Null unless the caller is a member, a manager or a sysadmin.
        four_eyes:
          type:
          - boolean
          - 'null'
          description: Null unless the caller is a member, a manager or a sysadmin.
        members:
          type:
          - array
          - 'null'
          items:
            type: string
          description: Null unless the caller is a member, a manager or a sysadmin.
        managers:
          type:
          - array
          - 'null'
          items:
            type: string
          description: Null unless the caller is a member, a manager or a sysadmin.
        request:
          $ref: '#/components/schemas/WaitingRequest'
      required:
      - description
      - display_name
      - four_eyes
      - id
      - managers
      - members
      - name
      - request
    WaitingNode:
      type: object
      properties:
        id:
          type: string
          format: uuid
        owner:
          type: string
        read:
          type:
          - string
          - 'null'
          description: Null means the site's default.
        write:
          type:
          - string
          - 'null'
          description: Null means the site's default.
        open_to_links:
          type: boolean
        revision:
          type: integer
        type_id:
          type: integer
          description: Negative for a built-in type, positive for a user's.
        iri:
          type:
          - string
          - 'null'
        source:
          type:
          - string
          - 'null'
          description: An id, or `restricted` if the caller may not read it.
        citation:
          type:
          - object
          - 'null'
          description: The keys and values of a citation.
        request:
          $ref: '#/components/schemas/WaitingRequest'
      required:
      - citation
      - id
      - iri
      - open_to_links
      - owner
      - read
      - request
      - revision
      - source
      - type_id
      - write
    WaitingRequest:
      type: object
      properties:
        id:
          type: string
          format: uuid
        about:
          enum:
          - node
          - audience
          - group
          type: string
          x-spec-enum-id: f0e0ee7c2cb9f92c
        target:
          type: string
          format: uuid
          description: The id of the node, the audience or the group.
        revision:
          type: integer
          description: The request lapses when the target moves on from this.
        group:
          type: string
          description: The group from which a second member is needed.
        author:
          type: string
        change:
          type: object
          description: The new values, as PATCH takes them.
        comment:
          type: string
        created:
          type: string
          format: date-time
      required:
      - about
      - author
      - change
      - comment
      - created
      - group
      - id
      - revision
      - target
    WaitingRequestPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/WaitingRequest'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    Warning:
      type: object
      properties:
        code:
          type: string
          enum:
          - conflict
          - impossible_date
          - duplicate
          - wrong_kind
          - no_source
          - camera_position
        detail:
          type: string
      required:
      - code
      - detail
    Watch:
      type: object
      properties:
        node:
          type: string
          format: uuid
        since:
          type: integer
      required:
      - node
      - since
    WatchPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Watch'
        next:
          type:
          - string
          - 'null'
          description: The address of the next page.
      required:
      - next
      - results
    WholeChangeset:
      type: object
      properties:
        number:
          type: integer
        message:
          type: string
          format: uuid
        time:
          type: string
          format: date-time
        author:
          type:
          - string
          - 'null'
        author_display_name:
          type:
          - string
          - 'null'
        comment:
          type: string
        kind:
          enum:
          - setup
          - claims
          - node
          - group
          - audience
          - inference
          - erasure
          type: string
          x-spec-enum-id: fd59d104d17bfe2d
        activated_by:
          type:
          - string
          - 'null'
        override:
          type: boolean
        versions:
          type: array
          items:
            $ref: '#/components/schemas/Version'
        versions_next:
          type:
          - string
          - 'null'
          description: Where the list goes on, if `versions` is not all of them.
      required:
      - activated_by
      - author
      - author_display_name
      - comment
      - kind
      - message
      - number
      - override
      - time
      - versions
      - versions_next
  securitySchemes:
    cookieAuth:
      type: apiKey
      in: cookie
      name: sessionid
    tokenAuth:
      type: apiKey
      in: header
      name: Authorization
      description: Token-based authentication with required prefix "Token"
