const item = (code: string, label: string, zh: string, color: string | null = null, enabled = true) => ({
  code,
  label,
  labels: { zh },
  color,
  enabled,
});

/** What the store holds at first. */
export const editableDictionaries = [
  {
    type: 'status',
    name: 'Status',
    items: [
      item('enrolled', 'Enrolled', '在读', 'success'),
      item('leave', 'On leave', '休学', 'warning'),
      item('graduated', 'Graduated', '已毕业', 'primary'),
      item('withdrawn', 'Withdrawn', '退学', 'danger'),
      item('auditing', 'Auditing', '旁听', 'info', false),
    ],
  },
  {
    type: 'hobby',
    name: 'Hobby',
    items: [
      item('1', 'Chess', '象棋'),
      item('2', 'Football', '足球'),
      item('3', 'Piano', '钢琴'),
      item('4', 'Painting', '绘画'),
      item('5', 'Robotics', '机器人'),
      item('6', 'Swimming', '游泳'),
    ],
  },
  {
    type: 'subject',
    name: 'Subject',
    items: [
      item('math', 'Mathematics', '数学'),
      item('literature', 'Literature', '语文'),
      item('physics', 'Physics', '物理'),
      item('chemistry', 'Chemistry', '化学'),
      item('history', 'History', '历史'),
      item('geography', 'Geography', '地理'),
      item('music', 'Music', '音乐'),
    ],
  },
];
