using "base64.fsh";
using "blur.fsh";
using "csv.fsh";
using "matrix.fsh";
using "utf8.fsh";
