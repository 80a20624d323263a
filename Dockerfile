FROM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
RUN CGO_ENABLED=0 go build -trimpath -ldflags '-s -w' -o /out/nirukta ./cmd/nirukta && mkdir /out/data /out/tmp

FROM scratch
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /out/nirukta /usr/bin/nirukta
COPY --from=build --chown=65532:65532 /out/data /data
COPY --from=build --chown=65532:65532 /out/tmp /tmp
USER 65532:65532
ENV NIRUKTA_DATA=/data PATH=/usr/bin
VOLUME /data
EXPOSE 8420
ENTRYPOINT ["nirukta"]
CMD ["serve", "--addr", "0.0.0.0:8420"]
