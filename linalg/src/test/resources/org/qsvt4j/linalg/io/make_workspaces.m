% Saves the samples that only Octave can write, into the current folder. make_samples.py runs it.
% A file is named CONTENT-DETAIL.FORMAT.
save_header_format_string("# Created by Octave");
real4 = [4 -1.5 0 .25; 2 5 -1 0; 0 0 6 1024; -.125 0 3 7];
complex4 = real4 + i * [1 0 -2 0; 0 -.5 0 0; 0 0 0 3; 0 0 1 0];
whole = [4 1 0 2; 2 5 1 0; 0 0 6 100; 1 0 3 7];
roomy = spalloc(4, 4, 30);
roomy(:, :) = real4;
arrays = {
  "real-full", real4; "real-sparse", sparse(real4); "real-single", single(real4);
  "real-roomy", roomy; "real-axes", reshape(real4, 4, 1, 4); "tall-full", real4(:, 1:2);
  "complex-full", complex4; "complex-sparse", sparse(complex4); "complex-single", single(complex4);
  "whole-uint8", uint8(whole); "negative-int64", int64(-whole);
  "pattern-full", whole != 0; "pattern-sparse", sparse(whole != 0);
  "diagonal-real", diag([1 2 4]); "wideDiagonal-complex", (1 + 2i) * eye(2, 3);
  "permutation-columns", eye(3)(:, [2 3 1]); "permutation-rows", eye(3)([3 1 2], :);
  "rangeVector-up", 0:0.1:0.3; "fallingVector-range", 7:-2:0; "foundVector-index", find([1 1 0 1]);
  "scalar-real", 3; "scalar-int8", int8(3); "complexVector-row", complex4(1, :);
};
for k = 1:rows(arrays)
  M = arrays{k, 2};
  save("-text", [arrays{k, 1} ".txt"], "M");
  save("-v7", [arrays{k, 1} ".v7.mat"], "M");
  % In this format, the last value of a range may pass its limit by rounding.
  if isa(M, "double") && ismatrix(M) && !strcmp(arrays{k, 1}, "rangeVector-up")
    save("-v4", [arrays{k, 1} ".v4.mat"], "M");
  end
end

% A whole workspace, with decoys named A in the places that do not count.
A = sparse(real4); b = real4(:, 3); K = whole; gaps = [NaN 1; Inf 2]; n = 4; none = [];
cube = ones(2, 2, 2); note = "two\n# name: A"; list = {1, struct("A", whole)};
many = struct("A", {whole, whole}); Problem = struct("name", "HB/x", "A", A, "b", b, "aux", struct("A", K));
for format = {"text", "v6", "v7"}
  flag = ["-" format{1}];
  save(flag, ["system-workspace." format{1}], "K", "gaps", "list", "A", "n", "none", "cube", "note", "b", "many");
  save(flag, ["system-problem." format{1}], "K", "Problem");
  save(flag, ["ambiguous-two." format{1}], "K", "real4");
  save(flag, ["refused-cube." format{1}], "cube");
  save(flag, ["refused-gaps." format{1}], "gaps");
  save(flag, ["refused-cell." format{1}], "list", "note");
end
save -v4 system-pair.v4 A b n;
save -zip system-pair.gz A b;
f = (@(A) @(x) A * x)(whole);
save -text system-handle.text A b f;
save -binary refused-binary.bin A;
save -hdf5 refused-octave.h5 A;
for pair = {"real-mat2str.txt", real4; "complex-mat2str.txt", complex4}'
  file = fopen(pair{1}, "w");
  fputs(file, mat2str(pair{2}));
  fclose(file);
end
