function result = isacbench_run(experiment, varargin)
%ISACBENCH_RUN Runs an experiment, which is a struct or the name of a YAML file.
%   result = isacbench_run(struct('trials', 20, 'estimators', {{'omp', @my_estimator}}), 'out', 'results/mine')
%
%   Name-value pairs are the options of `isacbench run`, as in 'threads', 2, 'retry_failed', true.
%   result.summary has the rows of summary.csv, result.folder and result.report are paths, and result.failed says
%   whether a trial failed. See docs/reference/matlab.md.

[status, output] = call_isacbench('run', experiment, varargin, true);
% Status 1 is also that of a run that broke off, whose folder may hold an earlier summary.
report = regexp(output, '^Report: ([^\r\n]*)', 'tokens', 'lineanchors');
if isempty(report)
    error('isacbench:failed', 'the run gave no report: %s', strtrim(output));
end
report = report{end}{1};
if status ~= 0
    warning('isacbench:trialsFailed', 'some trials failed; %s says why', report);
end
folder = fileparts(report);
result.summary = read_summary(fullfile(folder, 'summary.csv'));
result.folder = folder;
result.report = report;
result.failed = status ~= 0;
end

function rows = read_summary(name)
file = fopen(name, 'r', 'n', 'UTF-8');
text = fread(file, [1, Inf], '*char');
fclose(file);
[starts, ends] = field_limits(text);
fields = arrayfun(@(first, last) unquote(text(first:last)), starts, ends, 'UniformOutput', false);
columns = find(text(ends + 1) == char(10), 1);
fields = reshape(fields, columns, []);
names = regexprep(fields(:, 1), '\W', '_');
values = fields(:, 2:end);
numeric = repmat(~ismember(names, {'estimator', 'metric'}), 1, size(values, 2));
% str2double alone would take the text '4,4' for 44, and 'i' for a number.
numeric = numeric & (cellfun(@isempty, values) ...
    | ~cellfun(@isempty, regexpi(values, '^-?([0-9.]+(e[-+]?[0-9]+)?|inf)$', 'once')));
values(numeric) = num2cell(str2double(values(numeric)));
rows = cell2struct(values, names, 1);
end

function [starts, ends] = field_limits(text)
separators = find((text == ',' | text == char(10)) & mod(cumsum(text == '"'), 2) == 0);
starts = [1, separators(1:end - 1) + 1];
ends = separators - 1;
end

function text = unquote(text)
text = regexprep(text, '\r$', '');
if ~isempty(text) && text(1) == '"'
    text = strrep(text(2:end - 1), '""', '"');
end
% This apostrophe only keeps spreadsheets from reading a formula.
text = regexprep(text, '^''(?=[=+@-])', '');
end
