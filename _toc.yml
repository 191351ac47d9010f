format: jb-book
root: book/index
parts:
  - caption: Regulators
    chapters:
      - file: book/regulators/18-simple-regulator
  - caption: Appendices
    chapters:
      - file: book/appendices/notation
      - file: book/appendices/api
      - file: book/appendices/bibliography
