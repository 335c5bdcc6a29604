function isacbench_serve(estimator, trainer)
%ISACBENCH_SERVE Serves result = estimator(frame, options) to isacbench's `external` estimator.
%   With training_frames, it first calls model = trainer(frames, options).
%   It speaks version 2 of the protocol in docs/reference/external.md.
%
%   command: [matlab, -singleCompThread, -batch, "isacbench_serve(@my_estimator)"]
%   command: [octave-cli, --norc, --quiet, --no-history, --eval, "isacbench_serve(@my_estimator)"]

exchange = getenv('ISACBENCH_EXCHANGE');
if isempty(exchange)
    error('isacbench_serve is started by isacbench; name it in the command of an external estimator');
end
% A Map is a handle, so the frames that a trainer reads advance the same count.
conversation = containers.Map({'exchange', 'number'}, {exchange, 0});
model = [];
request = reply(conversation, 'ready 2 mat');
while ~isempty(request)
    seed = str2double(request{2});
    rng(seed);
    options = read(exchange, 'options');
    if strcmp(request{1}, 'train')
        if nargin < 2
            error('training_frames needs a training function, as in isacbench_serve(@my_estimator, @my_training)');
        end
        line = serve_training(conversation, trainer, str2double(request{3}), options);
    else
        if isempty(model) && isfile(fullfile(exchange, 'model.mat'))
            model = load(fullfile(exchange, 'model.mat'));
        end
        if ~isempty(model)
            options.model = model.model;
        end
        frame = read(exchange, 'frame');
        frame.seed = seed;
        line = serve_estimate(conversation, estimator, frame, options);
    end
    request = reply(conversation, line);
end
end

function line = serve_estimate(conversation, estimator, frame, options)
% Each element of a struct array is an iteration, and the last is the answer.
cpu_start = cputime;
start = tic;
results = estimator(frame, options);
line = sprintf('done %.9f %.9f', toc(start), max(0, cputime - cpu_start));

if ~isstruct(results) || isempty(results)
    error('the function must return a struct with fields such as channel and data');
end
if ~isscalar(results)
    for i = 1:numel(results)
        write_estimate(conversation, results(i));
        if ~isequal(reply(conversation, 'step'), {'next'})
            break
        end
    end
end
write_estimate(conversation, results(end));
end

function write_estimate(conversation, result)
save(fullfile(conversation('exchange'), 'estimate.mat'), '-v6', '-struct', 'result');
end

function line = serve_training(conversation, trainer, count, options)
frames = struct('count', count, 'get', @(index) training_frame(conversation, index, count));
model = trainer(frames, options); %#ok<NASGU>
name = fullfile(conversation('exchange'), 'model.mat');
save(name, '-v7', 'model');
% The header has the date, and equal models must have equal bytes.
file = fopen(name, 'r+');
fprintf(file, '%-116s', 'MATLAB 5.0 MAT-file');
fclose(file);
line = 'done';
end

function [frame, truth] = training_frame(conversation, index, count)
if ~isscalar(index) || index ~= round(index) || index < 1 || index > count
    error('frames.get takes one whole number from 1 to %d', count);
end
reply(conversation, sprintf('frame %d', index - 1));
frame = read(conversation('exchange'), 'frame');
truth = read(conversation('exchange'), 'truth');
end

function arrays = read(exchange, name)
arrays = rmfield(load(fullfile(exchange, [name '.mat'])), 'format_version');
end

function request = reply(conversation, message)
% Answers the last request. Returns the words of the next, or {} once isacbench has removed the folder.
exchange = conversation('exchange');
file = fopen(fullfile(exchange, sprintf('reply-%d', conversation('number'))), 'w');
fprintf(file, '%s\n', message);
fclose(file);
conversation('number') = conversation('number') + 1;
name = fullfile(exchange, sprintf('request-%d', conversation('number')));
request = {};
while isempty(request) && isfolder(exchange)
    file = fopen(name, 'r');
    line = '';
    if file >= 0
        line = fread(file, [1, Inf], '*char');
        fclose(file);
    end
    if ~isempty(line) && line(end) == char(10)
        request = strsplit(strtrim(line));
    else
        pause(0.005);
    end
end
end
