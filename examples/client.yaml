# For openapi-python-client, which takes an answer for a file only if it is called octet-stream.
content_type_overrides:
  application/pdf: application/octet-stream
  application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: application/octet-stream
  application/xml: application/octet-stream
  application/zip: application/octet-stream
  image/jpeg: application/octet-stream
  image/png: application/octet-stream
  text/csv: application/octet-stream
