FROM python:3.13-slim

RUN useradd --create-home --uid 10001 rotanet && install --directory --owner rotanet /data

WORKDIR /src
COPY pyproject.toml README.md LICENSE ./
COPY app app
COPY solver solver
COPY data data
COPY static static
COPY templates templates
RUN python -m pip install --no-cache-dir .

# A number, so that an orchestrator can tell that it is not root.
USER 10001
WORKDIR /home/rotanet

# Compiles the engine into the user's cache. On another kind of processor it compiles again at start.
RUN rotanet solve tiny --generations 1 --json --preset thorough
RUN rotanet solve tiny --method ga --json

ENV ROTANET_DATA=/data
# Keeps the server from offering the container's own address, which no one else can reach.
ENV ROTANET_IN_CONTAINER=1
VOLUME /data

EXPOSE 8000
HEALTHCHECK --interval=30s --timeout=10s --start-period=60s \
  CMD ["python", "-c", "import urllib.request as u; u.build_opener(u.ProxyHandler({})).open('http://127.0.0.1:8000/healthz')"]

CMD ["rotanet", "serve", "--host", "0.0.0.0", "--port", "8000"]
