# Built from the root of the repository: docker build --file deploy/Dockerfile .
FROM python:3.12-slim

COPY pyproject.toml constraints.txt README.md CHANGELOG.md CONTRIBUTING.md LICENSE /source/
COPY accounts /source/accounts
COPY docs /source/docs
COPY kb /source/kb
COPY static /source/static
COPY templates /source/templates
RUN pip install --no-cache-dir --constraint /source/constraints.txt /source \
    && useradd --system claimbook \
    && install --directory --owner claimbook --mode 700 /var/lib/claimbook

USER claimbook
ENV CLAIMBOOK_DATA=/var/lib/claimbook PYTHONUNBUFFERED=1
VOLUME /var/lib/claimbook
EXPOSE 8000
ENTRYPOINT ["claimbook"]
CMD ["serve", "--host", "0.0.0.0"]
