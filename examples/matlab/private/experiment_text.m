function text = experiment_text(experiment)
%EXPERIMENT_TEXT Writes a struct as an experiment's YAML, with each function handle as an external estimator.

if ~isscalar(experiment)
    error('isacbench:badInput', ['the experiment is an array of structs; in struct(), put a list in double braces, ' ...
        'as in ''estimators'', {{''ls'', ''omp''}}']);
end
if ~isfield(experiment, 'name')
    experiment.name = 'experiment';
end
if isfield(experiment, 'estimators')
    experiment.estimators = cellfun(@estimator, as_list(experiment.estimators), 'UniformOutput', false);
end
text = encode(experiment, '');
end

function list = as_list(value)
if iscell(value)
    list = value;
elseif ischar(value) || isa(value, 'function_handle')
    list = {value};
else
    list = num2cell(value);
end
end

function entry = estimator(entry)
if isa(entry, 'function_handle')
    entry = struct('id', entry);
end
if ~isstruct(entry) || ~isfield(entry, 'id') || ~isa(entry.id, 'function_handle')
    return
end
[name, folders{1}] = located(entry.id);
call = ['isacbench_serve(@' name];
if isfield(entry, 'train')
    [trainer, folders{2}] = located(entry.train);
    call = [call ', @' trainer];
    entry = rmfield(entry, 'train');
end
entry.id = 'external';
if ~isfield(entry, 'label')
    entry.label = name;
end
search = strjoin(unique([folders, own_path()], 'stable'), pathsep);
if exist('OCTAVE_VERSION', 'builtin')
    entry.command = {fullfile(matlabroot, 'bin', 'octave-cli'), '--norc', '--quiet', '--no-history', '--eval', [call ')']};
    entry.environment.OCTAVE_PATH = search;
else
    entry.command = {fullfile(matlabroot, 'bin', 'matlab'), '-singleCompThread', '-batch', [call ')']};
    entry.environment.MATLABPATH = search;
end
end

function [name, folder] = located(handle)
% Another process calls the function, so it needs a file of its own.
name = regexprep(func2str(handle), '^@(?=\w)', '');
file = '';
if isvarname(name)
    file = which(name);
end
[folder, stem] = fileparts(file);
if ~strcmp(stem, name) || ~isfile(file)
    error('isacbench:badInput', ['%s is not in a file of its own name on the path; put it in one, and pass any ' ...
        'values through options'], name);
end
end

function folders = own_path()
folders = [strsplit(path, pathsep), {fileparts(fileparts(mfilename('fullpath')))}];
installed = fullfile(matlabroot, {'toolbox', 'share', 'lib'});
folders = folders(~strcmp(folders, '.') & ~startsWith(folders, installed));
end

function text = encode(value, key)
if isa(value, 'string')
    value = cellstr(value);
    if isscalar(value)
        value = value{1};
    end
end
if isstruct(value) && isscalar(value)
    text = ['{' strjoin(entries(value, '', strcmp(key, 'sweep')), ', ') '}'];
elseif ischar(value) && size(value, 1) <= 1
    text = jsonencode(value);
elseif islogical(value) && isscalar(value)
    text = mat2str(value);
elseif isnumeric(value) && isscalar(value) && isreal(value)
    text = number(double(value));
elseif (isnumeric(value) && isreal(value)) || islogical(value) || iscell(value) || isstruct(value)
    if isvector(value) || isempty(value)
        items = as_list(value);
    else
        items = num2cell(value, 2);
    end
    text = ['[' strjoin(cellfun(@(item) encode(item, key), reshape(items, 1, []), 'UniformOutput', false), ', ') ']'];
else
    error('isacbench:badInput', '%s cannot be part of an experiment; use text, real numbers, cells and structs', key);
end
end

function pairs = entries(value, prefix, flatten)
% A field's name cannot hold a dot, so sweep.channel.speed_mps stands for the key channel.speed_mps.
pairs = {};
for field = reshape(fieldnames(value), 1, [])
    key = [prefix field{1}];
    if flatten && isstruct(value.(field{1})) && ismember(key, {'channel', 'waveform'})
        pairs = [pairs, entries(value.(field{1}), [key '.'], false)]; %#ok<AGROW>
    else
        pairs{end + 1} = [jsonencode(key) ': ' encode(value.(field{1}), key)]; %#ok<AGROW>
    end
end
end

function text = number(value)
% jsonencode would round to 15 digits.
text = sprintf('%.15g', value);
if str2double(text) ~= value
    text = sprintf('%.17g', value);
end
end
