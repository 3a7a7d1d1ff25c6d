openapi: 3.1.0
info:
  title: Claimbook API
  version: '1'
  description: 'Read the graph, propose changes and vote. Send `Authorization: Token
    KEY`.'
paths:
  /api/v1/arcs/:
    get:
      operationId: listArcs
      description: The active version of each arc that matches.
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
        description: The id of a belief set.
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
      description: Every version of the arc that has been accepted, oldest first.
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
      description: Propose the opposite. A change of owner, access or members is undone
        at once (204).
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
      description: All groups. Visitors are not told who is in them.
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
      description: What became of the caller's proposals, and changes to watched nodes,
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
  /api/v1/nodes/:
    post:
      operationId: createNode
      description: Make a node. It belongs to `group:sysadmins` unless `owner` says
        otherwise.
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
      description: Hand a node on or change its access. For its owner.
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
      description: Vote for each side that the caller owns.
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
  /api/v1/search/:
    get:
      operationId: search
      description: Nodes by name, best first.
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
        description: The id of a belief set.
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
        name: q
        schema:
          type: string
          maxLength: 500
        required: true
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
      description: The file that is this version's value.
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
          - $ref: '#/components/schemas/Value'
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
          - $ref: '#/components/schemas/Value'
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
          type: string
          x-spec-enum-id: f93399f82df7fb52
        activated_by:
          type:
          - string
          - 'null'
        override:
          type: boolean
      required:
      - activated_by
      - author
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
    CommentRequest:
      type: object
      properties:
        comment:
          type: string
          maxLength: 10000
      additionalProperties: false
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
          - $ref: '#/components/schemas/Value'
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
    Group:
      type: object
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
        description:
          type: string
        four_eyes:
          type: boolean
        members:
          type:
          - array
          - 'null'
          items:
            type: string
          description: Null for visitors.
        managers:
          type:
          - array
          - 'null'
          items:
            type: string
          description: Null for visitors.
      required:
      - description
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
      required:
      - id
      - iri
      - label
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
          description: The address of the next page.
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
          - changed
          type: string
          x-spec-enum-id: 569b10b617264002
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
          description: The caller's proposal that was decided.
        changeset:
          type:
          - integer
          - 'null'
          description: The one that changed a watched node.
      required:
      - changeset
      - kind
      - proposal
      - time
      - unread
    MarkReadRequest:
      type: object
      properties:
        through:
          type: string
          minLength: 1
          description: An entry's time. Now, if left out.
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
          type: string
          x-spec-enum-id: 60808a64309968fb
        author:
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
      additionalProperties: false
    Side:
      type: object
      properties:
        side:
          enum:
          - subject
          - object
          - former
          - inference
          type: string
          x-spec-enum-id: 4258704c00f225e7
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
    Vote:
      type: object
      properties:
        side:
          enum:
          - subject
          - object
          - former
          - inference
          type: string
          x-spec-enum-id: 4258704c00f225e7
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
          type: string
          x-spec-enum-id: f93399f82df7fb52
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
