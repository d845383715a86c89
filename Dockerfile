FROM python:3.11-slim-bookworm AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/cdmportal \
 && /opt/cdmportal/bin/pip install --no-cache-dir --constraint constraints.txt '.[s3]'

FROM python:3.11-slim-bookworm
RUN apt-get update \
 && apt-get install --yes --no-install-recommends fonts-dejavu-core fonts-noto-cjk \
      fonts-noto-core libharfbuzz-subset0 libpango-1.0-0 libpangoft2-1.0-0 \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --uid 10001 --create-home cdmportal \
 && install --directory --owner cdmportal --mode 700 /data
COPY --from=build /opt/cdmportal /opt/cdmportal
ENV PATH=/opt/cdmportal/bin:$PATH CDMPORTAL_DATA_DIR=/data PYTHONUNBUFFERED=1
USER 10001
WORKDIR /home/cdmportal
VOLUME /data
EXPOSE 8000
CMD ["cdmportal", "serve", "--host", "0.0.0.0"]
